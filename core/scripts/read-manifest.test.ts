import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { addMethodFlag } from "./add-flag.ts";
import { compileGdscript } from "./gdscript/compile/compile-gdscript.ts";
import { CLASS_FLAG, METHOD_FLAG } from "./manifest.ts";
import { readManifest } from "./read-manifest.ts";

const FLAG = `@${METHOD_FLAG}`;

const GRAMMAR = `\uFEFF@tool
@icon("res://icon.svg")
class_name Everything extends Node2D
"""A string may stand as a comment."""
#region Declarations
signal hit(by: Node, power: float)
signal died
enum { FIRST = 1 << 2, SECOND, }
enum State
{
	IDLE, RUN = -3,
}
const TABLE: Dictionary[String, Array] = {a = [], b = [0x_f if false else 0b1_0]}
@export_group("Looks")
@export_range(0.0, 1.0, .01) var glow := 1e-3; var match = r"\\d+\\""
static var count: int
@onready var parts: Array[Node] = [$A/B, $"../C D", %Unique/E, $%F, $/root/G]
var speed: float = 1.: set = _set_speed, get = _get_speed
var größe:
	get: return größe
	set(value):
		größe = value
#endregion
@abstract class Shape extends RefCounted:
	@abstract func area() -> float
class Empty: pass
@rpc("any_peer")
static func sum(first: int = 0, ...rest: Array) -> int: return first + \\
		rest.size()
func everything(value, other := ^"a:b") -> void:
	@warning_ignore("unused_variable")
	var sorted = [3, 1].map(func(n):
		if n > 1: return n
		else:
			return -n ** 2
	).filter(func named(n: int) -> bool: return n is not String and n not in [2])
	create_tween().tween_callback(func():
		pass
		,
	)
	for i: int in range(3): continue
	while not value: break
	match value:
		1, -2.5, &"name", State.IDLE: pass
		[var head, _, ..] when head > 0:
			await get_tree().process_frame
		{"key": var found, "other", ..}: breakpoint
	match = (value as Node).name if value is Node else ~1 % 2
	value[0].x **= 2; super.everything(value)
	assert(value != null && !other || true, '''text''')
`.replace("0x_f", "0xf_f");

const TYPESCRIPT = `@tool
export default class Lamp extends Node3D {
  heat: number = -1.5;
  tint = new Color(1, 0, 0);
  /* ${FLAG} */
  plain(): void { print("${FLAG}"); }
  ${FLAG}
  flagged(by: Vector2, times = 2): void {}
}`;

function flaggedIn(source, language = "gdscript") {
  const { methods, errors } = readManifest(language, source);
  expect(errors).toEqual([]);
  return [...methods.values()].filter(({ isFlagged }) => isFlagged).map(({ name }) => name);
}

describe("GDScript", () => {
  it.each([
    ["tabs", GRAMMAR],
    ["spaces and CRLF", GRAMMAR.replaceAll("\t", "  ").replaceAll("\n", "\r\n")],
  ])("F1: finds a flag after the whole grammar, with %s", (_, source) => {
    expect(flaggedIn(`${source}${FLAG}\nfunc last(): pass`)).toEqual(["last"]);
    expect(() => new Function("gd", compileGdscript(source))).not.toThrow();
  });

  it.each([
    `${FLAG}\nfunc a(): pass`,
    `${FLAG} func a(): pass`,
    `${FLAG}\n\n## Docs\nstatic func a(): pass`,
    `# ${FLAG}\nfunc a(): pass`,
    `## ${FLAG}  \r\nfunc a(): pass`,
    `# ${FLAG}\n@rpc\nfunc a(): pass`,
    `func b():\n\tpass\n# ${FLAG}\nfunc a(): pass`,
  ])("F1: reads the flag in %j", (text) => {
    expect(flaggedIn(`@tool\n${text}`)).toEqual(["a"]);
  });

  it.each([
    `# ${FLAG}\n\nfunc a(): pass`,
    `#${FLAG}\nfunc a(): pass`,
    `# not ${FLAG}\nfunc a(): pass`,
    `# ${FLAG}_not\nfunc a(): pass`,
    `var b # ${FLAG}\nfunc a(): pass`,
    `var b = """\n# ${FLAG}"""\nfunc a(): pass`,
    `# ${FLAG}\nvar b; func a(): pass`,
    `class Inner:\n\t${FLAG}\n\tfunc a(): pass\nfunc a(): pass`,
  ])("F1: reads no flag in %j", (text) => {
    expect(flaggedIn(`@tool\n${text}`)).toEqual([]);
  });

  it.each([
    [`@tool(${CLASS_FLAG})`, true],
    [`@tool # ${CLASS_FLAG}\r`, true],
    ["@tool", false],
    [`@tool\n# ${CLASS_FLAG}`, false],
    [`@tool # no ${CLASS_FLAG}`, false],
    [`# @tool(${CLASS_FLAG})`, false],
  ])("F2, F3: the class flag in %j is %s", (header, hasClassFlag) => {
    expect(readManifest("gdscript", `${header}\nextends Node`)).toMatchObject({
      hasClassFlag,
      errors: [],
    });
  });

  it.each([
    [`extends Node\n\n${FLAG}\nfunc a(): pass`, 3, 1, "needs @tool"],
    [`extends Node\n# ${FLAG}\nfunc a(): pass`, 2, 1, "needs @tool"],
    [`@tool\n${FLAG}\nvar a`, 2, 1, "before a method"],
    ["extends Node\n@tool", 2, 1, "at the top"],
    ["@tool(OTHER)", 1, 1, CLASS_FLAG],
    ["func a():\n\tvar b = 1 +\n", 2, 13, "expected an expression"],
    ["func a():\npass", 1, 10, "an indented block"],
    ["func a():\n\t\tpass\n\tpass", 3, 2, "unexpected indentation"],
    ['var a = "open', 1, 9, "never closed"],
    ["func a(): pass\nfunc a(): pass", 2, 6, "declared twice"],
    [`var a = ${"(".repeat(500)}`, 1, 137, "more than 128 deep"],
  ])("F2: places the error in %j", (source, line, column, text) => {
    const message = expect.stringContaining(text);
    expect(readManifest("gdscript", source).errors).toEqual([{ line, column, message }]);
  });

  it("R1: knows the literal initial values, and the zero of a type otherwise", () => {
    const { variables } = readManifest(
      "gdscript",
      `enum State { A, B }
const BASE = 2
var a: float = BASE
var b := State.B
var c = -Vector2(1, 2)
var d: int = compute()
var e = compute()`,
    );
    const initials = [...variables.values()].map(({ initial }) => initial);
    expect(initials).toEqual([2, 1n, { type: "Vector2", components: [-1, -2] }, 0n, null]);
  });
});

describe("TypeScript", () => {
  it("F1: reads decorators, parameters and fields, and no comment or string", () => {
    expect(flaggedIn(TYPESCRIPT, "typescript")).toEqual(["flagged"]);
    const { methods, variables } = readManifest("typescript", TYPESCRIPT);
    expect(methods.get("flagged").parameters).toMatchObject([
      { name: "by", type: "Vector2", isOptional: false },
      { name: "times", initial: 2, isOptional: true },
    ]);
    expect(variables.get("heat").initial).toBe(-1.5);
    expect(variables.get("tint").initial.components).toEqual([1, 0, 0, 1]);
  });

  it.each([
    [TYPESCRIPT.replace("@tool", ""), 7, 3],
    ["export default class A extends Node {\n  a( {\n}", 3, 2],
    ["class A {}", 1, 1],
  ])("F2: places an error", (source, line, column) => {
    expect(readManifest("typescript", source).errors).toMatchObject([{ line, column }]);
  });
});

it.each([
  [
    "gdscript",
    "extends Node\r\n@rpc\r\nfunc a(): pass",
    `@tool\r\nextends Node\r\n# ${FLAG}\r\n@rpc\r\nfunc a(): pass`,
  ],
  ["gdscript", "func a(): pass", `@tool\n# ${FLAG}\nfunc a(): pass`],
  ["gdscript", `@tool\n${FLAG}\nfunc a(): pass`, `@tool\n${FLAG}\nfunc a(): pass`],
  [
    "typescript",
    "export default class A extends Node {\n  a() {}\n}",
    `@tool\nexport default class A extends Node {\n  ${FLAG}\n  a() {}\n}`,
  ],
])("adds a flag to %s: %j", (language, source, expected) => {
  const edited = addMethodFlag(language, source, "a").reduce(
    (text, insertion) =>
      text.slice(0, insertion.offset) + insertion.text + text.slice(insertion.offset),
    source,
  );
  expect(edited).toBe(expected);
  expect(flaggedIn(edited, language)).toEqual(["a"]);
});

describe.each([
  ["gdscript", `${GRAMMAR}var note = "${FLAG}"\n# ${FLAG}\nfunc yes(): pass\nfunc no(): pass\n`],
  ["typescript", TYPESCRIPT],
])("mutated %s", (language, original) => {
  const pieces = [..."\"'#@\\\n\t()[]{}:,.$%", '"""', "func ", "/*", "`", "\0", "\uD800", ""];
  const mutation = fc.tuple(fc.nat(original.length), fc.nat(8), fc.constantFrom(...pieces));

  it("F1: never hangs or crashes the parser, and gains no flag that it does not spell", () => {
    const property = fc.property(
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      (mutations) => {
        const source = mutations.reduce(
          (text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length),
          original,
        );
        const { methods, hasClassFlag, errors } = readManifest(language, source);
        expect(hasClassFlag).toBe(false);
        for (const { name, isFlagged, line, column } of methods.values()) {
          if (!isFlagged) continue;
          const lines = source.split("\n");
          const before = [...lines.slice(0, line - 1), lines[line - 1].slice(0, column - 1)].join(
            "\n",
          );
          expect(before, name).toMatch(new RegExp(`${FLAG}\\s+(func\\s+)?$`));
        }
        if (language === "gdscript" && errors.length === 0)
          new Function("gd", compileGdscript(source));
      },
    );
    fc.assert(property, { seed: 4, numRuns: 1500 });
  });
});
