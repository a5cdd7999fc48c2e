import { type Cursor, spells } from "./cursor.ts";
import type { Expression } from "./syntax.ts";

/** From loosest to tightest. A name in capitals stands for prefix operators. */
const LEVELS = [
  "as",
  "if",
  "or ||",
  "and &&",
  "NOT",
  "in not",
  "< > <= >= == !=",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / %",
  "SIGN",
  "COMPLEMENT",
  "**",
  "is",
  "AWAIT",
  "( . [",
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((name) => [name, level] as const)),
);
const PREFIXES = new Map([
  ["not", "NOT"],
  ["!", "NOT"],
  ["-", "SIGN"],
  ["+", "SIGN"],
  ["~", "COMPLEMENT"],
  ["await", "AWAIT"],
]);
const SYNONYMS = new Map([
  ["||", "or"],
  ["&&", "and"],
  ["!", "not"],
]);
const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
/** Each link makes the tree one deeper. */
const MAX_CHAIN = 1000;

export function parseExpression(cursor: Cursor, loosest = 0): Expression {
  return cursor.nested(() => {
    let expression = parseOperand(cursor);
    for (let links = 0; ; links++) {
      const { text } = cursor.token;
      const level = cursor.sees(text) ? PRECEDENCE.get(text) : undefined;
      if (level === undefined || level < loosest || /^[A-Z]/.test(text)) return expression;
      if (links > MAX_CHAIN) cursor.fail(`an expression has more than ${MAX_CHAIN} operators`);
      expression = parseInfix(cursor, expression, level);
    }
  });
}

/** A type as one piece of text: `Array[Enemy.State]`. */
export function parseType(cursor: Cursor): string {
  let type = cursor.word("a type");
  while (cursor.take(".")) type += `.${cursor.word("a type")}`;
  if (!cursor.take("[")) return type;
  return `${type}[${cursor.list("]", () => cursor.nested(() => parseType(cursor))).join(",")}]`;
}

export function parseArguments(cursor: Cursor): Expression[] {
  return cursor.list(")", () => parseExpression(cursor));
}

function parseInfix(cursor: Cursor, left: Expression, level: number): Expression {
  const at = { line: left.line, column: left.column };
  const { text } = cursor.next();
  switch (text) {
    case "(":
      return { kind: "call", callee: left, args: parseArguments(cursor), ...at };
    case ".":
      return { kind: "member", object: left, name: cursor.word("a member's name"), ...at };
    case "[": {
      const index = cursor.bracketed("]", () => parseExpression(cursor));
      return { kind: "index", object: left, index, ...at };
    }
    case "as":
      return { kind: "as", operand: left, type: parseType(cursor), ...at };
    case "is": {
      const isNegated = cursor.take("not");
      const test: Expression = { kind: "is", operand: left, type: parseType(cursor), ...at };
      return isNegated ? { kind: "unary", operator: "not", operand: test, ...at } : test;
    }
    case "if": {
      const condition = parseExpression(cursor, level);
      cursor.expect("else");
      const ifFalse = parseExpression(cursor, level);
      return { kind: "conditional", condition, ifTrue: left, ifFalse, ...at };
    }
    default: {
      if (text === "not") cursor.expect("in");
      const operator = text === "not" ? "not in" : (SYNONYMS.get(text) ?? text);
      return { kind: "binary", operator, left, right: parseExpression(cursor, level + 1), ...at };
    }
  }
}

function parseOperand(cursor: Cursor): Expression {
  const { token, following, position: at } = cursor;
  const { kind, text } = token;
  if (cursor.isAtLineEnd) cursor.failExpecting("an expression");
  if (kind === "number") return { kind: "literal", value: numberOf(cursor.next().text), ...at };
  if (kind === "string") return { kind: "literal", value: cursor.next().text, ...at };
  if (kind === "stringName" || kind === "nodePath")
    return { kind, text: cursor.next().text, ...at };
  // The sign is part of the literal, so that -2 ** 2 is 4.
  if (spells(token, "-") && following.kind === "number" && following.offset === token.offset + 1) {
    cursor.next();
    return { kind: "literal", value: -numberOf(cursor.next().text), ...at };
  }
  if (PREFIXES.has(text) && cursor.take(text)) {
    const operand = parseExpression(cursor, PRECEDENCE.get(PREFIXES.get(text)!));
    if (text === "await") return { kind: "await", operand, ...at };
    return { kind: "unary", operator: SYNONYMS.get(text) ?? text, operand, ...at };
  }
  if (CONSTANTS.has(text) && cursor.take(text)) {
    return { kind: "literal", value: CONSTANTS.get(text) ?? null, ...at };
  }
  if (cursor.take("(")) return cursor.bracketed(")", () => parseExpression(cursor));
  if (cursor.take("[")) {
    return { kind: "array", items: cursor.list("]", () => parseExpression(cursor)), ...at };
  }
  if (cursor.take("{")) {
    return { kind: "dictionary", entries: cursor.list("}", () => parseEntry(cursor)), ...at };
  }
  if (cursor.take("$") || cursor.sees("%")) {
    return { kind: "getNode", text: parseNodePath(cursor), ...at };
  }
  if (cursor.take("func")) return { kind: "lambda", routine: cursor.parseLambda(cursor), ...at };
  if (cursor.take("self")) return { kind: "self", ...at };
  if (cursor.take("super")) return { kind: "super", ...at };
  if (cursor.take("preload") || cursor.take("assert")) return { kind: "name", name: text, ...at };
  return { kind: "name", name: cursor.identifier("an expression"), ...at };
}

function parseEntry(cursor: Cursor): [Expression, Expression] {
  const key = parseExpression(cursor);
  if (!cursor.take("=")) cursor.expect(":");
  else if (key.kind === "name") {
    const { line, column, name } = key;
    return [{ kind: "stringName", text: name, line, column }, parseExpression(cursor)];
  }
  return [key, parseExpression(cursor)];
}

function parseNodePath(cursor: Cursor): string {
  let path = cursor.take("/") ? "/" : "";
  while (true) {
    if (cursor.take("%")) path += "%";
    const isQuoted = ["string", "stringName", "nodePath"].includes(cursor.token.kind);
    path += isQuoted ? cursor.next().text : cursor.word("a node's name");
    if (!cursor.take("/")) return path;
    path += "/";
  }
}

function numberOf(text: string): bigint | number {
  const digits = text.replaceAll("_", "");
  if (!/^0x/i.test(digits) && /[.e]/i.test(digits)) return Number(digits);
  // Only 64 bits are kept, and converting a megabyte of digits would take seconds.
  return BigInt.asIntN(64, BigInt(digits.slice(0, 80)));
}
