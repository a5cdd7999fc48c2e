// Compiled code has `gd`, the intrinsics; `owner`, the class that it belongs to; and `self`.
import type { Expression } from "../syntax.ts";
import { quote, type Scope } from "./scope.ts";

export function compileExpression(expression: Expression, scope: Scope): string {
  const compile = (inner: Expression): string => compileExpression(inner, scope);
  switch (expression.kind) {
    case "literal":
      return compileLiteral(expression.value);
    case "stringName":
      return quote(expression.text);
    case "nodePath":
      return `gd.nodePath(${quote(expression.text)})`;
    case "getNode":
      return `gd.selfOf(self).call("get_node", [${quote(expression.text)}])`;
    case "self":
    case "super":
      return "gd.selfOf(self)";
    case "name":
      return compileName(expression.name, scope);
    case "array":
      return compileList(expression.items, scope);
    case "dictionary":
      return `new gd.Dictionary([${expression.entries.map((entry) => compileList(entry, scope))}])`;
    case "unary":
      return `gd.operateOn(${quote(expression.operator)}, ${compile(expression.operand)})`;
    case "binary":
      return compileBinary(expression, scope);
    case "conditional": {
      const { condition, ifTrue, ifFalse } = expression;
      return `(${compileCondition(condition, scope)} ? ${compile(ifTrue)} : ${compile(ifFalse)})`;
    }
    case "await":
      scope.awaits = true;
      return `(yield ${compile(expression.operand)})`;
    case "is":
      return `gd.isOf(owner, ${compile(expression.operand)}, ${quote(expression.type)})`;
    case "as":
      return `gd.cast(owner, ${compile(expression.operand)}, ${quote(expression.type)})`;
    case "member":
      return `gd.readMember(${compile(expression.object)}, ${quote(expression.name)})`;
    case "index":
      return `gd.readIndex(${compile(expression.object)}, ${compile(expression.index)})`;
    case "call":
      return compileCall(expression.callee, compileList(expression.args, scope), scope);
    case "lambda":
      return scope.compileLambda(expression.routine, scope);
  }
}

/** As a JavaScript boolean. */
export function compileCondition(expression: Expression, scope: Scope): string {
  return `gd.isTruthy(${compileExpression(expression, scope)})`;
}

export function compileList(items: readonly Expression[], scope: Scope): string {
  return `[${items.map((item) => compileExpression(item, scope)).join(", ")}]`;
}

function compileLiteral(value: null | boolean | bigint | number | string): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
}

function compileName(name: string, scope: Scope): string {
  const local = scope.find(name);
  if (local) return local.code;
  const where = `owner, self, ${quote(name)}`;
  return scope.backed.includes(name)
    ? `gd.storeOf(${where}).read(${quote(name)})`
    : `gd.readName(${where})`;
}

function compileBinary(
  { operator, left, right }: Expression & { kind: "binary" },
  scope: Scope,
): string {
  if (operator === "and" || operator === "or") {
    const joint = operator === "and" ? "&&" : "||";
    return `(${compileCondition(left, scope)} ${joint} ${compileCondition(right, scope)})`;
  }
  const operands = [left, right].map((operand) => compileExpression(operand, scope));
  return `gd.operate(${quote(operator)}, ${operands.join(", ")})`;
}

function compileCall(callee: Expression, args: string, scope: Scope): string {
  const onSelf = (intrinsic: string, name: string): string =>
    `gd.${intrinsic}(owner, self, ${quote(name)}, ${args})`;
  if (callee.kind === "name") return onSelf("callName", callee.name);
  if (callee.kind === "super") return onSelf("callSuper", scope.routine.name);
  if (callee.kind !== "member")
    return `gd.callMethod(${compileExpression(callee, scope)}, "call", ${args})`;
  if (callee.object.kind === "super") return onSelf("callSuper", callee.name);
  return `gd.callMethod(${compileExpression(callee.object, scope)}, ${quote(callee.name)}, ${args})`;
}
