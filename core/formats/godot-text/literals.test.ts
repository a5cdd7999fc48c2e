import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyValue } from "../../../tests/support/any-animation.ts";
import { variantsEqual } from "../../variant/equals.ts";
import { packNumbers } from "../../variant/packed.ts";
import { array, dictionary, math, stringName } from "../../variant/variant.ts";
import { GODOT_4 } from "./dialect.ts";
import { formatLiteral } from "./format-value.ts";
import { patchLiteral } from "./patch-literal.ts";
import { parseLiteral } from "./read-value.ts";

const EXACT = { format: 4, floats: "exact" };

describe("literals", () => {
  it.each([
    ["1", 1n],
    ["1.0", 1],
    ["1e-05", 0.00001],
    ["inf_neg", Number.NEGATIVE_INFINITY],
    ['"a\\"b\\\\\nc"', 'a"b\\\nc'],
    ['&"it\\\'s\\n"', stringName("it's\n")],
    ["Vector2(0.1, 1e-05)", math("Vector2", [0.1, 0.00001])],
    ["Array[int]([1, 2])", { type: "Array", items: [1n, 2n], typing: "int" }],
    ["PackedInt64Array(9007199254740993)", packNumbers("PackedInt64Array", [2n ** 53n + 1n])],
    ['{\n"a": null\n}', dictionary({ a: null })],
    ['Object(InputEventKey,"a":[1])', { type: "Opaque", literal: 'Object(InputEventKey,"a":[1])' }],
  ])("reads and writes %s", (literal, value) => {
    expect(parseLiteral(literal)).toEqual(value);
    expect(formatLiteral(value)).toBe(literal);
  });

  it.each([
    ['"\\u00e9\\ud83d\\ude00\\U01F600\\q"', "é😀😀q"],
    ['PackedByteArray("AQL/")', packNumbers("PackedByteArray", [1, 2, 255])],
    ["Quat( 0, 0, 0, 1 )", math("Quaternion", [0, 0, 0, 1])],
    ["SubResource( 3 )", { type: "SubResource", id: "3" }],
    ["[1, ; a comment\n2, ]", array([1n, 2n])],
  ])("reads %s", (literal, value) => {
    expect(parseLiteral(literal)).toEqual(value);
  });

  it("writes a float32 with the fewest digits", () => {
    expect(formatLiteral(Math.fround(1 / 30))).toBe("0.033333335");
    expect(formatLiteral(1 / 3)).toBe("0.3333333333333333");
  });

  it("reads every decimal as JavaScript does", () => {
    const digits = (maxLength) => fc.stringMatching(new RegExp(`^\\d{1,${maxLength}}$`));
    const decimal = fc.tuple(
      fc.constantFrom("", "-"),
      digits(10),
      digits(12),
      fc.constantFrom("", "e-05", "E3"),
    );
    const check = ([sign, whole, fraction, exponent]) => {
      const spelled = `${sign}${whole}.${fraction}${exponent}`;
      expect(parseLiteral(spelled)).toBe(Number(spelled));
    };
    fc.assert(fc.property(decimal, check), { seed: 4, numRuns: 2000 });
  });

  it("reads back whatever it wrote", () => {
    const readsBack = (value) => variantsEqual(parseLiteral(formatLiteral(value, EXACT)), value);
    fc.assert(fc.property(anyValue, readsBack), { seed: 1, numRuns: 500 });
  });

  it("patches any list into any other", () => {
    const list = fc.array(fc.bigInt(0n, 2n), { maxLength: 6 }).map(array);
    const check = (old, value) => {
      expect(patchLiteral(formatLiteral(old), old, value, GODOT_4)).toBe(formatLiteral(value));
    };
    fc.assert(fc.property(list, list, check), { seed: 2, numRuns: 500 });
  });

  it("keeps the spelling of what stands around an insertion", () => {
    const literal = "PackedFloat32Array( 0.00, 2.50 )";
    const value = packNumbers("PackedFloat32Array", [0, 1, 2.5]);
    expect(patchLiteral(literal, parseLiteral(literal), value, GODOT_4)).toBe(
      "PackedFloat32Array( 0.00, 1, 2.50 )",
    );
  });
});
