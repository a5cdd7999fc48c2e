import { z } from "zod";
import { Interpolation, LoopMode, TRACK_TYPES, UpdateMode } from "../../animation/clip.ts";
import { MATH_SIZES } from "../../variant/variant.ts";
import { TEXT_TAGS } from "./values.ts";

export const JSON_FORMAT = "inbetween-animations";
/** Raise this with any change that an older reader would misread. */
export const JSON_FORMAT_VERSION = 1;

const VALUE_REFERENCE = "#/$defs/value";

/** Not a zod schema with an id: the server would copy that into its OpenAPI document. */
const VALUE_DEFINITION = {
  description:
    'A number is a float. Other types are tagged: {"int": 3}, {"Vector2": [1, 0.5]}, {"literal": "PackedInt32Array(1)"}. A list is an Array, and any other object a Dictionary.',
  anyOf: [
    { type: ["null", "boolean", "number", "string"] },
    { type: "array", items: { $ref: VALUE_REFERENCE } },
    {
      type: "object",
      if: { maxProperties: 1 },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: { properties: taggedValues() },
      additionalProperties: { $ref: VALUE_REFERENCE },
    },
  ],
};

/** Values are checked as they are decoded, with a limit on their depth that a schema cannot have. */
const value = z.unknown().meta({ $ref: VALUE_REFERENCE });
const properties = z
  .record(z.string(), value)
  .optional()
  .describe("Other Godot properties, in order");
const seconds = z.number().min(-3e38).max(3e38).describe("Seconds");
const id = z.string().min(1);

const KEY_VALUES =
  "[x, y, z] for position_3d and scale_3d, [x, y, z, w] for rotation_3d, a number for blend_shape, {method, args} for method, [value, inX, inY, outX, outY, handleMode] for bezier, {stream, start_offset, end_offset} for audio, and a name for animation";

export const keySchema = z.strictObject({
  time: seconds,
  transition: z.number().optional().describe("The easing towards the next key; 1 is linear"),
  value: z.unknown().meta({ description: KEY_VALUES, $ref: VALUE_REFERENCE }),
});

/** Checking copies, so each key is checked as it is read, and a million are never held twice. */
const uncheckedKeys = z.array(z.unknown().meta({ $ref: "#/$defs/key" }));

const track = z.strictObject({
  type: z.enum(TRACK_TYPES),
  path: z.string(),
  enabled: z.boolean().optional(),
  imported: z.boolean().optional(),
  interpolation: nameAmong(Interpolation).optional(),
  loopWrap: z.boolean().optional(),
  updateMode: nameAmong(UpdateMode).optional(),
  useBlend: z.boolean().optional(),
  compressedIndex: z.int().min(0).optional().describe("Where its keys are in `compression`"),
  keys: uncheckedKeys,
});

const animation = z.strictObject({
  name: z.string().regex(/^[^/:,[]+$/, "a name must not be empty or hold / : , or ["),
  id: id.optional().describe("Its id as a sub-resource"),
  length: seconds,
  loopMode: nameAmong(LoopMode).optional(),
  step: seconds.optional(),
  markers: z
    .array(
      z.strictObject({
        name: z.string(),
        time: seconds,
        color: z.array(z.number()).length(4).optional(),
      }),
    )
    .optional(),
  compression: value.optional(),
  properties,
  tracks: z.array(track),
});

const resource = z.strictObject({
  id,
  type: z.string(),
  path: z.string().optional().describe("Present for an ExtResource, absent for a SubResource"),
  uid: z.string().optional(),
  properties,
});

export const animationsFile = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal(JSON_FORMAT),
    formatVersion: z.literal(JSON_FORMAT_VERSION),
    properties,
    resources: z
      .array(resource)
      .optional()
      .describe("What the keys use, each before its first use"),
    links: z
      .record(z.string(), value)
      .optional()
      .describe("Animations that are kept elsewhere, by name"),
    animations: z.array(animation),
  })
  .meta({ title: "Inbetween animations", description: "A Godot AnimationLibrary" });

export type AnimationsJson = z.infer<typeof animationsFile>;
export type AnimationJson = z.infer<typeof animation>;
export type TrackJson = z.infer<typeof track>;

/** The JSON Schema (draft 2020-12) of the files that we read and write. */
export function animationsJsonSchema(): Record<string, unknown> {
  const { $schema: _dialect, ...key } = z.toJSONSchema(keySchema);
  return { ...z.toJSONSchema(animationsFile), $defs: { value: VALUE_DEFINITION, key } };
}

function nameAmong<Name extends string>(
  members: Readonly<Record<Name, number>>,
): z.ZodEnum<{ [Each in Name]: Each }> {
  return z.enum(Object.keys(members) as Name[]);
}

function taggedValues(): Record<string, object> {
  const numbers = (size: number): object => ({
    type: "array",
    items: { type: "number" },
    minItems: size,
    maxItems: size,
  });
  return {
    int: { type: "integer" },
    ...Object.fromEntries(TEXT_TAGS.map((tag) => [tag, { type: "string" }])),
    ...Object.fromEntries(Object.entries(MATH_SIZES).map(([type, size]) => [type, numbers(size)])),
  };
}
