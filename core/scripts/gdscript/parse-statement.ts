import { type Cursor, spells } from "./cursor.ts";
import { parseArguments, parseExpression, parseType } from "./parse-expression.ts";
import { parseMatchBranch } from "./parse-pattern.ts";
import {
  type Annotation,
  type Binding,
  type Block,
  INFERRED,
  type MatchBranch,
  type Routine,
  type Statement,
} from "./syntax.ts";

const ASSIGNMENT = /^(?:[-+*/%&|^]|\*\*|<<|>>)?=$/;
const ANNOTATION = /^(?:abstract|export\w*|icon|onready|rpc|static_unload|tool|warning_ignore\w*)$/;

/** A function's parameters and return type. Its body is left empty. */
export function parseSignature(cursor: Cursor, name: string): Routine {
  const at = cursor.position;
  let rest: Binding | undefined;
  cursor.expect("(");
  const parameters = cursor.list(")", () => {
    if (!cursor.take("...")) return [parseBinding(cursor)];
    rest = parseBinding(cursor);
    return [];
  });
  const returnType = cursor.take("->") ? parseType(cursor) : undefined;
  return { name, parameters: parameters.flat(), rest, returnType, body: [], ...at };
}

export function parseLambda(cursor: Cursor): Routine {
  const routine = parseSignature(cursor, cursor.sees("(") ? "" : cursor.identifier("a name"));
  cursor.expect(":");
  return { ...routine, body: cursor.inLambda(() => parseStatements(cursor)) };
}

export function parseBlock(cursor: Cursor): Block {
  cursor.expect(":");
  return parseStatements(cursor);
}

/** `name: Type = value`. A colon that opens a variable's accessors is left alone. */
export function parseBinding(cursor: Cursor): Binding {
  const at = cursor.position;
  const name = cursor.identifier("a name");
  const { following } = cursor;
  const opensAccessors =
    (following.startsLine && !cursor.isBracketed) || /^[gs]et$/.test(following.text);
  let type: string | undefined;
  if (!opensAccessors && cursor.take(":")) type = cursor.sees("=") ? INFERRED : parseType(cursor);
  return { name, type, value: cursor.take("=") ? parseExpression(cursor) : undefined, ...at };
}

export function parseAnnotation(cursor: Cursor, extraName?: string): Annotation {
  const at = cursor.position;
  const { text: name, offset } = cursor.next();
  if (!ANNOTATION.test(name) && name !== extraName) {
    cursor.fail(`there is no annotation @${name} that can stand here`, at);
  }
  const args = cursor.take("(") ? parseArguments(cursor) : [];
  return { name, args, end: offset + name.length + 1, ...at };
}

function parseStatements(cursor: Cursor): Block {
  const statements: Statement[] = [];
  cursor.block(() => {
    if (cursor.token.kind === "annotation") parseAnnotation(cursor);
    else statements.push(parseStatement(cursor));
  });
  return statements;
}

function parseStatement(cursor: Cursor): Statement {
  const at = cursor.position;
  if (cursor.take("if")) {
    const branches = [];
    do branches.push({ condition: parseExpression(cursor), body: parseBlock(cursor) });
    while (cursor.takeClause("elif"));
    const otherwise = cursor.takeClause("else") ? parseBlock(cursor) : [];
    return { kind: "if", branches, otherwise, ...at };
  }
  if (cursor.take("while")) {
    return { kind: "while", condition: parseExpression(cursor), body: parseBlock(cursor), ...at };
  }
  if (cursor.take("for")) {
    const name = cursor.identifier("the loop's variable");
    const type = cursor.take(":") ? parseType(cursor) : undefined;
    cursor.expect("in");
    const binding = { name, type, value: undefined, ...at };
    return {
      kind: "for",
      binding,
      items: parseExpression(cursor),
      body: parseBlock(cursor),
      ...at,
    };
  }
  if (opensMatch(cursor)) {
    cursor.next();
    const subject = parseExpression(cursor);
    cursor.expect(":");
    return { kind: "match", subject, branches: parseMatchBranches(cursor), ...at };
  }
  const statement = parseSimpleStatement(cursor);
  cursor.endStatement();
  return statement;
}

/** `match` may also be the name of a variable. */
function opensMatch(cursor: Cursor): boolean {
  const { following } = cursor;
  const isUsedAsName = following.kind === "symbol" && ASSIGNMENT.test(following.text);
  return cursor.sees("match") && !isUsedAsName && !spells(following, ".");
}

function parseMatchBranches(cursor: Cursor): MatchBranch[] {
  const branches: MatchBranch[] = [];
  cursor.block(() => {
    if (cursor.token.kind === "annotation") parseAnnotation(cursor);
    else if (cursor.take("pass")) cursor.endStatement();
    else branches.push({ ...parseMatchBranch(cursor), body: parseBlock(cursor) });
  });
  return branches;
}

function parseSimpleStatement(cursor: Cursor): Statement {
  const at = cursor.position;
  if (cursor.take("pass") || cursor.take("breakpoint")) return { kind: "pass", ...at };
  if (cursor.take("break")) return { kind: "break", ...at };
  if (cursor.take("continue")) return { kind: "continue", ...at };
  if (cursor.take("var") || cursor.take("const")) {
    return { kind: "variable", binding: parseBinding(cursor), ...at };
  }
  if (cursor.take("return")) {
    const value = cursor.isAtStatementEnd ? undefined : parseExpression(cursor);
    return { kind: "return", value, ...at };
  }
  const target = parseExpression(cursor);
  const { text } = cursor.token;
  if (!ASSIGNMENT.test(text) || !cursor.take(text)) {
    return { kind: "expression", value: target, ...at };
  }
  if (!["name", "member", "index"].includes(target.kind)) {
    cursor.fail("only a variable, a member or an element can be assigned to", at);
  }
  const value = parseExpression(cursor);
  return { kind: "assignment", target, operator: text.slice(0, -1), value, ...at };
}
