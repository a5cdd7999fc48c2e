// Godot's `Expression` language, for a state machine's transitions. It runs outside the sandbox, so
// it only reads: it reaches no script method, and nothing that changes state or can grow large.
import type { Node } from "../../scene/node.ts";
import { InputError } from "../../variant/input-error.ts";
import { getMember } from "../../variant/members.ts";
import { Cursor } from "../gdscript/cursor.ts";
import { ParseError } from "../gdscript/parse-error.ts";
import { parseExpression } from "../gdscript/parse-expression.ts";
import type { Expression } from "../gdscript/syntax.ts";
import { tokenize } from "../gdscript/tokenize.ts";
import { lookUp, whole } from "../library/arguments.ts";
import { callBuiltIn } from "../library/call-built-in.ts";
import { isTruthy } from "../library/compare.ts";
import { constantOf } from "../library/constants.ts";
import { construct, isPlainType } from "../library/convert-type.ts";
import { GLOBAL_FUNCTIONS } from "../library/global-functions.ts";
import { operate, operateOn } from "../library/operators.ts";
import { Dictionary, Entity, isMathValue, ScriptError, type Value } from "../library/values.ts";
import { ReadOnlyObject, toValue } from "./read-only-object.ts";

const MAX_LENGTH = 4096;
const IMPURE_FUNCTIONS = /^(rand|seed$|range$|assert$)/;
/** What may be asked of a string, an array or a dictionary. */
const QUERIES = new Set(
  `back begins_with contains count ends_with find front get has is_empty keys length size to_float
  to_int to_lower to_upper values`.split(/\s+/),
);

/** Gives a test of a base node. That throws an `InputError` for any fault, of syntax too. */
export function compileAdvanceExpression(source: string): (base: Node) => boolean {
  let expression: Expression | undefined;
  return (base) => {
    try {
      expression ??= parse(source);
      return isTruthy(evaluate(expression, new ReadOnlyObject(base)));
    } catch (error) {
      const isFault = error instanceof ScriptError || error instanceof ParseError;
      throw isFault ? new InputError(error.message) : error;
    }
  };
}

function parse(source: string): Expression {
  if (source.length > MAX_LENGTH) refuse(`more than ${MAX_LENGTH} characters`);
  const cursor = new Cursor(tokenize(source.replaceAll(/[\r\n]/g, " ")), () => refuse("a lambda"));
  cursor.startStatement();
  const expression = parseExpression(cursor);
  if (cursor.token.kind !== "end") cursor.failExpecting("the end of the expression");
  return expression;
}

function evaluate(expression: Expression, base: Entity): Value {
  const partOf = (part: Expression): Value => evaluate(part, base);
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "stringName":
    case "nodePath":
      return expression.text;
    case "self":
      return base;
    case "name":
      return constantOf("", expression.name) ?? memberOf(base, expression.name);
    case "array":
      return expression.items.map(partOf);
    case "dictionary":
      return new Dictionary(expression.entries.map(([key, item]) => [partOf(key), partOf(item)]));
    case "unary":
      return operateOn(expression.operator, partOf(expression.operand));
    case "binary":
      return combine(expression.operator, partOf(expression.left), partOf(expression.right));
    case "index":
      return memberOf(partOf(expression.object), partOf(expression.index));
    case "member": {
      const { object, name } = expression;
      const constant = object.kind === "name" ? constantOf(object.name, name) : undefined;
      return constant ?? memberOf(partOf(object), name);
    }
    case "call":
      return call(expression.callee, expression.args.map(partOf), base);
    default:
      return refuse("GDScript's if, is, as, await, super, $ or %");
  }
}

/** Unlike GDScript's, `and` and `or` have had both sides evaluated. */
function combine(operator: string, left: Value, right: Value): Value {
  if (operator === "and") return isTruthy(left) && isTruthy(right);
  if (operator === "or") return isTruthy(left) || isTruthy(right);
  if (operator === "%" && typeof left === "string") refuse("a format string");
  return operate(operator, left, right);
}

function memberOf(owner: Value, key: Value): Value {
  let member: Value | undefined;
  if (owner instanceof Dictionary) member = owner.get(key);
  else if (Array.isArray(owner) || typeof owner === "string") member = owner.at(whole(key));
  else if (owner instanceof Entity) member = owner.get(String(key));
  else if (isMathValue(owner)) {
    const part = getMember(
      owner,
      typeof key === "bigint" ? "xyzw".charAt(Number(key)) : String(key),
    );
    member = part === undefined ? undefined : toValue(part);
  }
  if (member === undefined) throw new ScriptError(`there is no "${String(key)}" to read`);
  return member;
}

function call(callee: Expression, args: Value[], base: Entity): Value {
  if (callee.kind === "name") {
    const { name } = callee;
    if (isPlainType(name)) return construct(name, args);
    const builtIn = IMPURE_FUNCTIONS.test(name) ? undefined : lookUp(GLOBAL_FUNCTIONS, name);
    return builtIn ? (builtIn(...args) ?? null) : base.call(name, args);
  }
  if (callee.kind !== "member") return refuse("a call of a value");
  const self = evaluate(callee.object, base);
  if (self instanceof Entity) return self.call(callee.name, args);
  if (!isMathValue(self) && !QUERIES.has(callee.name)) refuse(`a call of ${callee.name}()`);
  return callBuiltIn(self, callee.name, args);
}

function refuse(what: string): never {
  throw new ScriptError(`an expression cannot have ${what}`);
}
