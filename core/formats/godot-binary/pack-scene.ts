import { listOf, packNumbers } from "../../variant/packed.ts";
import { asItems, asNumber, asText } from "../../variant/read.ts";
import { array, dictionary, nodePath, type Variant } from "../../variant/variant.ts";
import { nodePathOf, type Section } from "../section.ts";
import {
  ABSENT,
  FIRST_VERSION_WITH_UNBINDS,
  MARK,
  NAME_BITS,
  NONE,
  PERSISTENT,
} from "./bundle-layout.ts";
import type { BinaryVersion } from "./layout.ts";

/** The inverse of `unpackScene`. */
export function packScene(sections: readonly Section[], { major }: BinaryVersion): Variant {
  const withTag = (wanted: string): Section[] => sections.filter(({ tag }) => tag === wanted);
  const [nodes, connections] = [withTag("node"), withTag("connection")];
  const tables = new Tables();
  const version = major < 4 ? FIRST_VERSION_WITH_UNBINDS - 1 : FIRST_VERSION_WITH_UNBINDS;
  const nodeNumbers = nodes.flatMap((node, index) => {
    const numbers = packNode(node, tables);
    tables.nodes.set(nodePathOf(node), index);
    return numbers;
  });
  const connectionNumbers = connections.flatMap((connection) => [
    ...packConnection(connection, tables),
    ...(version >= FIRST_VERSION_WITH_UNBINDS
      ? [asNumber(connection.attributes.get("unbinds")) ?? 0]
      : []),
  ]);
  const base = nodes[0]?.attributes.get("instance");
  const baseIndex = base && tables.value(base);
  const ids = nodes.map(({ attributes }) => attributes.get("unique_id") ?? 0n);
  return dictionary({
    names: listOf("PackedStringArray", [...tables.names.keys()]),
    variants: array(tables.values),
    node_count: BigInt(nodes.length),
    nodes: packNumbers("PackedInt32Array", nodeNumbers),
    conn_count: BigInt(connections.length),
    conns: packNumbers("PackedInt32Array", connectionNumbers),
    node_paths: array(tables.paths),
    editable_instances: array(
      withTag("editable").map((section) => nodePath(textOf(section, "path") ?? "")),
    ),
    ...(ids.some(Boolean) && {
      node_ids: listOf("PackedInt32Array", ids),
      id_paths: array(tables.idPaths),
    }),
    ...(typeof baseIndex === "number" && { base_scene: BigInt(baseIndex) }),
    version: BigInt(version),
  });
}

function packNode(node: Section, tables: Tables): number[] {
  const { attributes, properties } = node;
  const [type, parent] = [textOf(node, "type"), textOf(node, "parent")];
  const instance = packInstance(node, tables);
  // A node that only overrides another's properties belongs to the scene that made it.
  const isOwn = parent !== undefined && (type !== undefined || instance !== NONE);
  const index = Number.parseInt(textOf(node, "index") ?? `${NONE}`, 10);
  const nodeProperties = new Set(asItems(attributes.get("node_paths")));
  const groups = asItems(attributes.get("groups")) ?? [];
  return [
    tables.node(parent, attributes.get("parent_id_path")),
    tables.node(
      textOf(node, "owner") ?? (isOwn ? "." : undefined),
      attributes.get("owner_uid_path"),
    ),
    type === undefined ? ABSENT : tables.name(type),
    tables.name(textOf(node, "name")) | ((index + 1) << NAME_BITS),
    instance,
    properties.size,
    ...[...properties].flatMap(([name, value]) => [
      tables.name(name) | (nodeProperties.has(name) ? MARK : 0),
      tables.value(value),
    ]),
    groups.length,
    ...groups.map((group) => tables.name(asText(group))),
  ];
}

function packInstance({ attributes }: Section, tables: Tables): number {
  const placeholder = attributes.get("instance_placeholder");
  if (placeholder) return tables.value(placeholder) | MARK;
  const instance = attributes.get("instance");
  return instance && attributes.has("parent") ? tables.value(instance) : NONE;
}

function packConnection(connection: Section, tables: Tables): number[] {
  const binds = asItems(connection.attributes.get("binds")) ?? [];
  return [
    tables.node(textOf(connection, "from")),
    tables.node(textOf(connection, "to")),
    tables.name(textOf(connection, "signal")),
    tables.name(textOf(connection, "method")),
    asNumber(connection.attributes.get("flags")) ?? PERSISTENT,
    binds.length,
    ...binds.map((bind) => tables.value(bind)),
  ];
}

function textOf({ attributes }: Section, name: string): string | undefined {
  return asText(attributes.get(name));
}

/** Each method enters something in its table, and gives the number that stands for it. */
class Tables {
  readonly names = new Map<string, number>();
  readonly values: Variant[] = [];
  readonly paths: Variant[] = [];
  readonly idPaths: Variant[] = [];
  /** The nodes packed so far, by path. */
  readonly nodes = new Map<string, number>();

  name(text = ""): number {
    if (!this.names.has(text)) this.names.set(text, this.names.size);
    return this.names.get(text)!;
  }

  value(value: Variant): number {
    return this.values.push(value) - 1;
  }

  node(path: string | undefined, idPath?: Variant): number {
    if (path === undefined) return NONE;
    const index = this.nodes.get(path);
    if (index !== undefined && !idPath) return index;
    this.idPaths.push(idPath ?? packNumbers("PackedInt32Array", []));
    return (this.paths.push(nodePath(path)) - 1) | MARK;
  }
}
