import { FLAG_NEEDS_METHOD, METHOD_FLAG } from "../manifest.ts";
import { Cursor } from "./cursor.ts";
import { parseExpression } from "./parse-expression.ts";
import {
  parseAnnotation,
  parseBinding,
  parseBlock,
  parseLambda,
  parseSignature,
} from "./parse-statement.ts";
import type {
  Annotation,
  ClassDeclaration,
  Declared,
  EnumDeclaration,
  Extends,
  FunctionDeclaration,
  Routine,
  VariableDeclaration,
} from "./syntax.ts";
import type { Token } from "./tokenize.ts";

/** Parses a whole file. Throws a `ParseError` at the first mistake. */
export function parseScript(tokens: readonly Token[]): ClassDeclaration {
  const cursor = new Cursor(tokens, parseLambda);
  const script = emptyClass();
  cursor.statements(memberReader(cursor, script, "script"));
  return script;
}

function emptyClass(): ClassDeclaration {
  const members = { functions: [], variables: [], constants: [], enums: [], signals: [] };
  return { name: undefined, base: undefined, tool: undefined, classes: [], ...members };
}

/** Gives a function that reads one annotation or member each time it is called. */
function memberReader(
  cursor: Cursor,
  owner: ClassDeclaration,
  level: "script" | "inner",
): () => void {
  let annotations: Annotation[] = [];
  let first: Token | undefined;
  let isAtTop = level === "script";
  return () => {
    const { token } = cursor;
    if (token.kind === "string") {
      cursor.next();
      cursor.endStatement();
    } else if (token.kind === "annotation") {
      const annotation = parseAnnotation(cursor, METHOD_FLAG);
      if (annotation.name === "tool") {
        if (!isAtTop || owner.tool) cursor.fail("@tool goes once, at the top of the script", token);
        owner.tool = annotation;
      } else if (!/^(icon|static_unload|export_(category|(sub)?group))$/.test(annotation.name)) {
        annotations.push(annotation);
        first ??= token;
      }
      if (cursor.token.kind === "end") checkFlag(cursor, annotations);
    } else {
      const { offset, line } = first ?? token;
      const isStatic = cursor.take("static");
      checkFlag(cursor, annotations);
      parseMember(cursor, owner, { annotations, isStatic, offset, lines: [line, token.line] });
      annotations = [];
      first = undefined;
      isAtTop = false;
    }
  };
}

function checkFlag(cursor: Cursor, annotations: readonly Annotation[]): void {
  const flag = annotations.find(({ name }) => name === METHOD_FLAG);
  if (flag && (flag.args.length > 0 || !cursor.sees("func"))) cursor.fail(FLAG_NEEDS_METHOD, flag);
}

function parseMember(cursor: Cursor, owner: ClassDeclaration, declared: Declared): void {
  if (cursor.take("func")) owner.functions.push(parseFunction(cursor, declared));
  else if (cursor.take("var")) owner.variables.push(parseVariable(cursor, declared));
  else if (cursor.take("class")) owner.classes.push(parseInnerClass(cursor));
  else {
    parseOneLineMember(cursor, owner);
    cursor.endStatement();
  }
}

function parseOneLineMember(cursor: Cursor, owner: ClassDeclaration): void {
  if (cursor.take("class_name")) {
    owner.name = cursor.identifier("the class's name");
    if (cursor.take("extends")) owner.base = parseExtends(cursor);
  } else if (cursor.take("extends")) owner.base = parseExtends(cursor);
  else if (cursor.take("const")) owner.constants.push(parseBinding(cursor));
  else if (cursor.take("enum")) owner.enums.push(parseEnum(cursor));
  else if (cursor.take("signal")) {
    owner.signals.push(cursor.identifier("the signal's name"));
    if (cursor.take("(")) cursor.list(")", () => parseBinding(cursor));
  } else if (!cursor.take("pass")) cursor.failExpecting("a declaration, such as func or var");
}

function parseExtends(cursor: Cursor): Extends {
  const at = cursor.position;
  const path = cursor.token.kind === "string" ? cursor.next().text : undefined;
  const names = path === undefined ? [cursor.identifier("a class or a path")] : [];
  while (cursor.take(".")) names.push(cursor.identifier("an inner class"));
  return { path, names, ...at };
}

function parseFunction(cursor: Cursor, declared: Declared): FunctionDeclaration {
  const at = cursor.position;
  const signature = parseSignature(cursor, cursor.identifier("the function's name"));
  const isAbstract = declared.annotations.some(({ name }) => name === "abstract");
  if (isAbstract) cursor.endStatement();
  return { ...signature, ...declared, body: isAbstract ? [] : parseBlock(cursor), ...at };
}

function parseVariable(cursor: Cursor, declared: Declared): VariableDeclaration {
  const binding = parseBinding(cursor);
  const accessors: { setter?: Routine | string; getter?: Routine | string } = {};
  if (!cursor.take(":")) cursor.endStatement();
  else {
    cursor.block(() => {
      if (!cursor.sees("set") && !cursor.sees("get")) cursor.failExpecting('"set" or "get"');
      const role = cursor.next().text === "set" ? "setter" : "getter";
      accessors[role] = parseAccessor(cursor, binding.name);
    });
  }
  return { ...binding, ...declared, ...accessors };
}

function parseAccessor(cursor: Cursor, name: string): Routine | string {
  if (cursor.take("=")) {
    const method = cursor.identifier("a method's name");
    if (!cursor.take(",")) cursor.endStatement();
    return method;
  }
  const signature = cursor.sees("(")
    ? parseSignature(cursor, name)
    : { name, parameters: [], rest: undefined, returnType: undefined, ...cursor.position };
  return { ...signature, body: parseBlock(cursor) };
}

function parseEnum(cursor: Cursor): EnumDeclaration {
  const at = cursor.position;
  const name = cursor.token.kind === "name" ? cursor.identifier("the enum's name") : undefined;
  // Godot lets the brace stand on the next line.
  cursor.startStatement();
  cursor.expect("{");
  const members = cursor.list("}", () => ({
    ...cursor.position,
    name: cursor.identifier("a name"),
    type: undefined,
    value: cursor.take("=") ? parseExpression(cursor) : undefined,
  }));
  return { name, members, ...at };
}

function parseInnerClass(cursor: Cursor): ClassDeclaration {
  const inner = emptyClass();
  inner.name = cursor.identifier("the class's name");
  if (cursor.take("extends")) inner.base = parseExtends(cursor);
  cursor.expect(":");
  cursor.block(memberReader(cursor, inner, "inner"));
  return inner;
}
