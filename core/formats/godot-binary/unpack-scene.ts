import { InputError } from "../../variant/input-error.ts";
import { isPackedNumbers } from "../../variant/packed.ts";
import { asItems, asNumber, asText, field } from "../../variant/read.ts";
import { array, type Variant } from "../../variant/variant.ts";
import { makeSection, nodePathOf, type Section } from "../section.ts";
import {
  ABSENT,
  FIRST_VERSION_WITH_UNBINDS,
  MARK,
  NAME_BITS,
  NONE,
  PERSISTENT,
} from "./bundle-layout.ts";

/** Nodes nested deeper than any scene would make paths without end. */
const MAX_PATH_LENGTH = 8192;

/** The `node`, `connection` and `editable` sections that the text form of a scene would have. */
export function unpackScene(file: string, bundle: Variant | undefined): Section[] {
  const tables = new Tables(file, bundle);
  const nodes = tables.numbers("nodes");
  for (let count = tables.count("node_count"); count > 0; count--)
    tables.nodes.push(readNode(tables, nodes));
  if (tables.nodes.length === 0) tables.fail("has no nodes");
  const sections = [...tables.nodes];
  const connections = tables.numbers("conns");
  for (let count = tables.count("conn_count"); count > 0; count--) {
    sections.push(readConnection(tables, connections, `c${sections.length}`));
  }
  for (const path of tables.items("editable_instances")) {
    sections.push(makeSection(`c${sections.length}`, "editable", { path: asText(path) }, {}));
  }
  return sections;
}

function readNode(tables: Tables, next: () => number): Section {
  const place = tables.nodes.length;
  const [parent, owner, type, nameField, instance] = [next(), next(), next(), next(), next()];
  const properties = new Map<string, Variant>();
  const nodeProperties: string[] = [];
  for (let count = next(); count > 0; count--) {
    const nameIndex = next();
    const name = tables.name(nameIndex & ~MARK);
    if (nameIndex & MARK) nodeProperties.push(name);
    properties.set(name, tables.value(next()));
  }
  const groups: string[] = [];
  for (let count = next(); count > 0; count--) groups.push(tables.name(next()));

  const index = (nameField >>> NAME_BITS) - 1;
  const source = instance === NONE ? undefined : tables.value(instance & ~MARK);
  const isPlaceholder = instance !== NONE && (instance & MARK) !== 0;
  const attributes = {
    name: tables.name(nameField % 2 ** NAME_BITS),
    type: type === ABSENT ? undefined : tables.name(type),
    parent: tables.path(parent),
    parent_id_path: tables.idPath(parent),
    owner: tables.path(owner) === "." ? undefined : tables.path(owner),
    owner_uid_path: tables.idPath(owner),
    index: index < 0 ? undefined : `${index}`,
    unique_id: tables.items("node_ids")[place] || undefined,
    node_paths:
      nodeProperties.length > 0
        ? ({ type: "PackedStringArray", strings: nodeProperties } as const)
        : undefined,
    groups: groups.length > 0 ? array(groups) : undefined,
    instance_placeholder: isPlaceholder ? source : undefined,
    instance: isPlaceholder
      ? undefined
      : (source ?? (place === 0 ? tables.baseScene() : undefined)),
  };
  return { ...makeSection(`n${place}`, "node", attributes, {}), properties };
}

function readConnection(tables: Tables, next: () => number, id: string): Section {
  const [from, to, signal, method, flags] = [next(), next(), next(), next(), next()];
  const binds: Variant[] = [];
  for (let count = next(); count > 0; count--) binds.push(tables.value(next()));
  const unbinds = tables.count("version") >= FIRST_VERSION_WITH_UNBINDS ? next() : 0;
  const attributes = {
    signal: tables.name(signal),
    from: tables.path(from),
    to: tables.path(to),
    method: tables.name(method),
    flags: flags === PERSISTENT ? undefined : BigInt(flags),
    unbinds: unbinds > 0 ? BigInt(unbinds) : undefined,
    binds: binds.length > 0 ? array(binds) : undefined,
  };
  return makeSection(id, "connection", attributes, {});
}

class Tables {
  readonly nodes: Section[] = [];
  readonly #file: string;
  readonly #bundle: Variant | undefined;
  readonly #lists = new Map<string, readonly Variant[]>();

  constructor(file: string, bundle: Variant | undefined) {
    this.#file = file;
    this.#bundle = bundle;
  }

  count(name: string): number {
    return asNumber(field(this.#bundle, name)) ?? 0;
  }

  items(name: string): readonly Variant[] {
    if (!this.#lists.has(name)) this.#lists.set(name, asItems(field(this.#bundle, name)) ?? []);
    return this.#lists.get(name)!;
  }

  /** Gives a function that takes the next number of a list. */
  numbers(name: string): () => number {
    const list = field(this.#bundle, name);
    const numbers = isPackedNumbers(list) && list.numbers instanceof Int32Array ? list.numbers : [];
    let at = 0;
    return () => numbers[at++] ?? this.fail(`has too short a list of ${name}`);
  }

  name(index: number): string {
    return asText(this.items("names")[index]) ?? this.fail(`has no name ${index}`);
  }

  value(index: number): Variant {
    const value = this.items("variants")[index];
    return value === undefined ? this.fail(`has no value ${index}`) : value;
  }

  baseScene(): Variant | undefined {
    const index = asNumber(field(this.#bundle, "base_scene"));
    return index === undefined ? undefined : this.value(index);
  }

  path(id: number): string | undefined {
    if (id < 0 || id === ABSENT) return undefined;
    const node = this.nodes[id];
    const path =
      id & MARK ? asText(this.items("node_paths")[id & ~MARK]) : node && nodePathOf(node);
    if (path === undefined) this.fail(`has no node ${id}`);
    if (path.length > MAX_PATH_LENGTH)
      this.fail(`has a node path of over ${MAX_PATH_LENGTH} characters`);
    return path.replace(/^\.\/(?=.)/, "");
  }

  idPath(id: number): Variant | undefined {
    const ids = id > 0 && id & MARK ? this.items("id_paths")[id & ~MARK] : undefined;
    return asItems(ids)?.length ? ids : undefined;
  }

  fail(reason: string): never {
    throw new InputError(`${this.#file}: the file is damaged: its scene ${reason}`);
  }
}
