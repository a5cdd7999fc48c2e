import type { ClassDeclaration, ClassMethod, Decorator, Node, Program } from "@babel/types";
import {
  CLASS_FLAG,
  type Diagnostic,
  diagnostic,
  emptyManifest,
  FLAG_NEEDS_METHOD,
  FLAG_NEEDS_TOOL,
  type Manifest,
  METHOD_FLAG,
  type Parameter,
  type ScriptMethod,
  type ScriptVariable,
  UNKNOWN_TOOL_FLAG,
} from "../manifest.ts";
import { describeValue } from "./literals.ts";
import { memberName, parseTypescript, positionOf } from "./parse-typescript.ts";

const START = { line: 1, column: 1 };
const RESOURCE_PATH = /["'`](res:\/\/[^"'`\n]{1,1000})["'`]|\b(?:pre)?load\(["'`]([^"'`\n]+)/g;

export function readTypescript(source: string): Manifest {
  try {
    const { program, exported } = parseTypescript(source);
    if (!exported) return broken(diagnostic(START, "a script must export a class as its default"));
    const loads = Array.from(source.matchAll(RESOURCE_PATH), (match) => match[1] ?? match[2]!);
    return { ...describeClass(exported.declaration, program), offset: exported.start, loads };
  } catch (error) {
    return broken(describeSyntaxError(error));
  }
}

function broken(error: Diagnostic): Manifest {
  return emptyManifest("typescript", [error]);
}

function describeSyntaxError(error: unknown): Diagnostic {
  if (error instanceof RangeError) return diagnostic(START, "the script is nested too deeply");
  const { message = "a syntax error", loc } = error as Partial<Error> & { loc?: typeof START };
  const position = loc ? { line: loc.line, column: loc.column + 1 } : START;
  return diagnostic(position, message.replace(/\.? \(\d+:\d+\)$/, ""));
}

function describeClass(declaration: ClassDeclaration, program: Program): Manifest {
  const errors: Diagnostic[] = [];
  const tool = findDecorator(declaration.decorators, "tool");
  const toolFlags = tool?.expression.type === "CallExpression" ? tool.expression.arguments : [];
  if (tool && toolFlags.some((flag) => flag.type !== "Identifier" || flag.name !== CLASS_FLAG)) {
    errors.push(diagnostic(positionOf(tool), UNKNOWN_TOOL_FLAG));
  }
  const methods = new Map<string, ScriptMethod>();
  const variables = new Map<string, ScriptVariable>();
  for (const member of declaration.body.body) {
    if (member.type !== "ClassMethod" && member.type !== "ClassProperty") continue;
    const name = memberName(member);
    const flag = findDecorator(member.decorators, METHOD_FLAG);
    const isMethod =
      name !== undefined && member.type === "ClassMethod" && member.kind === "method";
    if (flag && (!isMethod || flag.expression.type !== "Identifier")) {
      errors.push(diagnostic(positionOf(flag), FLAG_NEEDS_METHOD));
    } else if (flag && !tool) errors.push(diagnostic(positionOf(flag), FLAG_NEEDS_TOOL));
    if (name === undefined) continue;
    const at = positionOf(member.key);
    if (methods.has(name) || (isMethod && variables.has(name))) {
      errors.push(diagnostic(at, `${name} is declared twice`));
    }
    if (isMethod) {
      const parameters = member.params.flatMap(describeParameter);
      methods.set(name, { name, parameters, isFlagged: !!flag, offset: member.start!, ...at });
    } else if (member.type === "ClassProperty") {
      const value = describeValue(member.typeAnnotation, member.value);
      if (!member.declare) variables.set(name, { name, hasSetter: false, ...value, ...at });
    } else if (member.kind === "set") {
      variables.set(name, { name, hasSetter: true, type: "Variant", initial: null, ...at });
    }
  }
  return {
    ...emptyManifest("typescript", errors),
    isTool: tool !== undefined,
    hasClassFlag: toolFlags.length > 0,
    base: baseOf(declaration, program),
    methods,
    variables,
  };
}

function findDecorator(
  decorators: readonly Decorator[] | null | undefined,
  name: string,
): Decorator | undefined {
  return decorators?.find(({ expression }) => {
    const callee = expression.type === "CallExpression" ? expression.callee : expression;
    return callee.type === "Identifier" && callee.name === name;
  });
}

function describeParameter(node: ClassMethod["params"][number], index: number): Parameter[] {
  if (node.type === "RestElement") return [];
  const target: Node = node.type === "AssignmentPattern" ? node.left : node;
  const named = target.type === "Identifier" ? target : undefined;
  const fallback = node.type === "AssignmentPattern" ? node.right : undefined;
  const name = named?.name ?? `argument${index + 1}`;
  const isOptional = fallback !== undefined || named?.optional === true;
  return [{ name, isOptional, ...describeValue(named?.typeAnnotation, fallback) }];
}

/** One of Godot's classes, or the default export of another script. */
function baseOf({ superClass }: ClassDeclaration, program: Program): Manifest["base"] {
  if (superClass?.type !== "Identifier") return undefined;
  const imported = program.body
    .filter((node) => node.type === "ImportDeclaration")
    .find(({ specifiers }) => specifiers.some(({ local }) => local.name === superClass.name));
  const at = positionOf(superClass);
  if (!imported) return { className: superClass.name, ...at };
  return { path: imported.source.value.replace(/(\.[jt]s)?$/, ".ts"), ...at };
}
