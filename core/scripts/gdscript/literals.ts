// The values that a script spells out, which are known without running it.
import { getMember } from "../../variant/members.ts";
import {
  array,
  dictionary,
  isMath,
  type MathValue,
  math,
  nodePath,
  stringName,
  typeOf,
  type Variant,
} from "../../variant/variant.ts";
import { constantOf } from "../library/constants.ts";
import { operate } from "../library/operators.ts";
import { ScriptError } from "../library/values.ts";
import { builtLiteral, literalOfType } from "../literal-values.ts";
import type { Parameter } from "../manifest.ts";
import { type Binding, type ClassDeclaration, type Expression, INFERRED } from "./syntax.ts";

type Constants = ReadonlyMap<string, Variant>;

/** Constants can double one another's size, line after line. */
const MAX_PARTS = 10_000;
const ARITHMETIC = /^([-+*/%&|^]|<<|>>)$/;

const sizes = new WeakMap<object, number>();

export function literalConstantsOf(script: ClassDeclaration): Constants {
  const constants = new Map<string, Variant>();
  for (const { name, members } of script.enums) {
    const values = name === undefined ? constants : new Map<string, Variant>();
    let next: Variant | undefined = 0n;
    for (const member of members) {
      if (member.value) next = constantValueOf(member.value, values);
      if (typeof next !== "bigint") continue;
      values.set(member.name, next);
      next += 1n;
    }
    if (name !== undefined) constants.set(name, dictionary(Object.fromEntries(values)));
  }
  for (const { name, type, value } of script.constants) {
    const literal = value && constantValueOf(value, constants);
    if (literal !== undefined) constants.set(name, literalOfType(type ?? "Variant", literal));
  }
  return constants;
}

export function describeBinding(
  { name, type = "Variant", value }: Binding,
  constants: Constants,
): Omit<Parameter, "isOptional"> {
  const literal = value && literalOf(value, constants);
  if (type === INFERRED) {
    const initial = literal ?? null;
    return { name, type: initial === null ? "Variant" : typeOf(initial), initial };
  }
  const isEnum = constants.has(type);
  return { name, type, initial: literalOfType(isEnum ? "int" : type, literal) };
}

/** A constant may also be arithmetic on numbers and math values, such as `4 * TILE` or `1 << 3`. */
function constantValueOf(expression: Expression, constants: Constants): Variant | undefined {
  if (expression.kind !== "binary") return literalOf(expression, constants);
  const { operator, left, right } = expression;
  const [a, b] = [constantValueOf(left, constants), constantValueOf(right, constants)];
  if (!isOperand(a) || !isOperand(b) || !ARITHMETIC.test(operator)) return undefined;
  try {
    return operate(operator, a, b) as Variant;
  } catch (error) {
    if (error instanceof ScriptError) return undefined;
    throw error;
  }
}

function isOperand(value: Variant | undefined): value is number | bigint | MathValue {
  return typeof value === "number" || typeof value === "bigint" || isMath(value);
}

function literalOf(expression: Expression, constants: Constants): Variant | undefined {
  const all = (items: readonly Expression[]): Variant[] | undefined => {
    const values = items.map((item) => literalOf(item, constants));
    return values.every((value) => value !== undefined) ? values : undefined;
  };
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "stringName":
      return stringName(expression.text);
    case "nodePath":
      return nodePath(expression.text);
    case "name":
      return constants.get(expression.name) ?? constantOf("", expression.name);
    case "unary":
      return expression.operator === "-"
        ? negated(literalOf(expression.operand, constants))
        : undefined;
    case "array": {
      const items = all(expression.items);
      return items && ifSmall(array(items), items);
    }
    case "dictionary": {
      const parts = all(expression.entries.flat());
      if (!parts) return undefined;
      const entries = expression.entries.map((_, i) => [parts[2 * i]!, parts[2 * i + 1]!] as const);
      return ifSmall({ type: "Dictionary", entries }, parts);
    }
    case "member": {
      const { object, name } = expression;
      if (object.kind !== "name") return undefined;
      return getMember(constants.get(object.name), name) ?? constantOf(object.name, name);
    }
    case "call": {
      const { callee } = expression;
      const args = callee.kind === "name" && all(expression.args);
      return args ? builtLiteral(callee.name, args) : undefined;
    }
    default:
      return undefined;
  }
}

function negated(value: Variant | undefined): Variant | undefined {
  if (typeof value === "number" || typeof value === "bigint") return -value;
  if (!isMath(value)) return undefined;
  const components = value.components.map((component) => -component);
  return math(value.type, components);
}

function ifSmall(whole: Variant & object, parts: readonly Variant[]): Variant | undefined {
  let size = 1;
  for (const part of parts) size += (typeof part === "object" && part && sizes.get(part)) || 1;
  sizes.set(whole, size);
  return size <= MAX_PARTS ? whole : undefined;
}
