// The properties of nodes and resources on the wire: as JSON, or as Godot's text where types matter.
import { z } from "zod";
import { guessExample } from "../../core/document/key-value-from-json.ts";
import { formatLiteral } from "../../core/formats/godot-text/format-value.ts";
import { parseLiteral } from "../../core/formats/godot-text/read-value.ts";
import { createNode, createResource } from "../../core/preview/loading/classes.ts";
import { lineageOf } from "../../core/scene/class-tree.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { fromJson, type Json, toJson } from "../../core/variant/json.ts";
import { nodePath, type Variant } from "../../core/variant/variant.ts";

type Values = ReadonlyMap<string, Variant>;

export const Properties = z.object({
  properties: z
    .record(z.string(), z.unknown() as z.ZodType<Json>)
    .describe("Those that the file sets, as JSON. In a change, null restores the default"),
  literals: z
    .record(z.string(), z.string())
    .describe("The same as Godot writes them, such as `Vector2(1, 0)`, which keeps their types"),
});
type GivenProperties = Partial<z.infer<typeof Properties>>;

const HOLDS_NODE_PATH = /(?:_node|_nodepath|^anim_player|^skeleton)$/;

export function presentProperties(values: Values): z.infer<typeof Properties> {
  const spell = <Form>(write: (value: Variant) => Form): Record<string, Form> =>
    Object.fromEntries([...values].map(([name, value]) => [name, write(value)]));
  return { properties: spell(toJson), literals: spell((value) => formatLiteral(value)) };
}

/** JSON takes the type of the property's present value, or else of its default. */
export function readPropertyChanges(
  { properties = {}, literals = {} }: GivenProperties,
  className: string | null,
  present: Values = new Map(),
): Map<string, Variant | undefined> {
  const type = className ?? "Node";
  const defaults = lineageOf(type).includes("Node") ? createNode(type) : createResource(type);
  const read = (name: string, json: Json): Variant | undefined => {
    if (json === null) return undefined;
    return fromJson(json, present.get(name) ?? defaults.get(name) ?? guessType(name, json));
  };
  return new Map([
    ...Object.entries(properties).map(([name, json]) => naming(name, () => read(name, json))),
    ...Object.entries(literals).map(([name, text]) => naming(name, () => parseLiteral(text))),
  ]);
}

export function readNewProperties(given: GivenProperties, className: string): Values {
  const entries = [...readPropertyChanges(given, className)];
  return new Map(entries.filter((entry): entry is [string, Variant] => entry[1] !== undefined));
}

function guessType(name: string, json: Json): Variant {
  if (typeof json === "string" && HOLDS_NODE_PATH.test(name)) return nodePath("");
  return Array.isArray(json) ? guessExample(name, json) : null;
}

function naming(name: string, read: () => Variant | undefined): [string, Variant | undefined] {
  try {
    return [name, read()];
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
