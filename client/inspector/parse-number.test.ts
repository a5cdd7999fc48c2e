import { expect, it } from "vitest";
import { parseInteger, parseNumber } from "./parse-number.ts";

it.each([
  ["0.5", 0.5],
  ["0,5", 0.5],
  [" .25 ", 0.25],
  ["−2", -2],
  ["１２", 12],
  ["1e-3", 0.001],
  ["1/4", 0.25],
])("reads %j as %d", (typed, number) => {
  expect(parseNumber(typed)).toBe(number);
});

it.each(["", " ", "abc", "1,000.5", "1 2", "0x10", "1/0", "1/", "1/2/3", "1e999", "NaN"])(
  "refuses %j",
  (typed) => {
    expect(() => parseNumber(typed)).toThrow("is not a number");
  },
);

it("refuses a fraction where a whole number is needed", () => {
  expect(parseInteger("12")).toBe(12n);
  expect(() => parseInteger("1,5")).toThrow("is not a whole number");
});
