// The named parts of a value, as in `position:x` or `modulate:a`.
import { hsvOf, rgbOf } from "../math/color.ts";
import { round } from "../math/scalar.ts";
import { add, subtract, type Vector } from "../math/vector.ts";
import { asNumber, asText, field } from "./read.ts";
import {
  isCompound,
  isIntegerMathType,
  isMath,
  MATH_SIZES,
  type MathType,
  math,
  type Variant,
} from "./variant.ts";

interface Member {
  readonly type: MathType | "int" | "float";
  read(whole: Vector): Vector;
  write(whole: Vector, part: Vector): Vector;
}

type Members = Record<string, Member>;

const MEMBERS: Record<MathType, Members> = {
  Vector2: scalars("xy", "float"),
  Vector2i: scalars("xy", "int"),
  Vector3: scalars("xyz", "float"),
  Vector3i: scalars("xyz", "int"),
  Vector4: scalars("xyzw", "float"),
  Vector4i: scalars("xyzw", "int"),
  Quaternion: scalars("xyzw", "float"),
  Color: { ...scalars("rgba", "float"), ...colorAliases() },
  Plane: { ...scalars("xyzd", "float"), normal: run("Vector3", 0) },
  Rect2: box("Vector2"),
  Rect2i: box("Vector2i"),
  AABB: box("Vector3"),
  Transform2D: { x: run("Vector2", 0), y: run("Vector2", 2), origin: run("Vector2", 4) },
  Basis: {
    x: pick("Vector3", [0, 3, 6]),
    y: pick("Vector3", [1, 4, 7]),
    z: pick("Vector3", [2, 5, 8]),
  },
  Transform3D: { basis: run("Basis", 0), origin: run("Vector3", 9) },
  Projection: Object.fromEntries([..."xyzw"].map((name, i) => [name, run("Vector4", 4 * i)])),
};

/** A part of a math value, an entry of a dictionary or a property of an object. */
export function getMember(value: Variant | undefined, name: string): Variant | undefined {
  if (!isCompound(value)) return undefined;
  if (value.type === "Object") return value.object.get(name);
  if (!isMath(value)) return field(value, name);
  const member = memberOf(value.type, name);
  if (!member) return undefined;
  const part = member.read(value.components);
  if (member.type === "float") return part[0]!;
  return member.type === "int" ? BigInt(part[0]! | 0) : math(member.type, part);
}

/** A copy of a math value or dictionary with one part replaced; undefined if it does not fit. */
export function withMember(
  value: Variant | undefined,
  name: string,
  part: Variant,
): Variant | undefined {
  if (isCompound(value) && value.type === "Dictionary") {
    const index = value.entries.findLastIndex(([key]) => asText(key) === name);
    if (index < 0) return { ...value, entries: [...value.entries, [name, part]] };
    return { ...value, entries: value.entries.with(index, [value.entries[index]![0], part]) };
  }
  if (!isMath(value)) return undefined;
  const member = memberOf(value.type, name);
  const components = member && componentsFor(member, part);
  return components && math(value.type, member.write(value.components, components));
}

function memberOf(type: MathType, name: string): Member | undefined {
  return Object.hasOwn(MEMBERS[type], name) ? MEMBERS[type][name] : undefined;
}

function componentsFor({ type }: Member, part: Variant): Vector | undefined {
  if (type === "int" || type === "float") {
    const number = asNumber(part);
    return number === undefined ? undefined : [number];
  }
  if (!isMath(part) || part.components.length !== MATH_SIZES[type]) return undefined;
  return isIntegerMathType(type) ? part.components.map(Math.trunc) : part.components;
}

function pick(type: Member["type"], indices: readonly number[]): Member {
  return {
    type,
    read: (whole) => indices.map((index) => whole[index]!),
    write: (whole, part) => whole.map((old, index) => part[indices.indexOf(index)] ?? old),
  };
}

function run(type: MathType, first: number): Member {
  return pick(
    type,
    Array.from({ length: MATH_SIZES[type] }, (_, i) => first + i),
  );
}

function scalars(names: string, type: "int" | "float"): Members {
  return Object.fromEntries([...names].map((name, index) => [name, pick(type, [index])]));
}

function box(type: MathType): Members {
  const position = run(type, 0);
  const size = run(type, MATH_SIZES[type]);
  const end: Member = {
    type,
    read: (whole) => add(position.read(whole), size.read(whole)),
    write: (whole, part) => size.write(whole, subtract(part, position.read(whole))),
  };
  return { position, size, end };
}

function colorAliases(): Members {
  const byte = (index: number): Member => ({
    type: "int",
    read: (color) => [round(color[index]! * 255)],
    write: (color, [part]) => color.with(index, Math.trunc(part!) / 255),
  });
  const hsv = (index: number): Member => ({
    type: "float",
    read: (color) => [hsvOf(color)[index]!],
    write: (color, [part]) => [...rgbOf(hsvOf(color).with(index, part!)), color[3]!],
  });
  return { r8: byte(0), g8: byte(1), b8: byte(2), a8: byte(3), h: hsv(0), s: hsv(1), v: hsv(2) };
}
