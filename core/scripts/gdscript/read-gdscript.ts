import { isKnownClass } from "../../scene/class-tree.ts";
import {
  CLASS_FLAG,
  type Diagnostic,
  diagnostic,
  emptyManifest,
  FLAG_NEEDS_TOOL,
  type Manifest,
  METHOD_FLAG,
  type Position,
  type ScriptMethod,
  type ScriptVariable,
  UNKNOWN_TOOL_FLAG,
} from "../manifest.ts";
import { describeBinding, literalConstantsOf } from "./literals.ts";
import { parseScript } from "./parse-class.ts";
import { ParseError } from "./parse-error.ts";
import type { Annotation, ClassDeclaration, FunctionDeclaration } from "./syntax.ts";
import { type Token, tokenize } from "./tokenize.ts";

// The space matters: `#@editor_allow_animation_call` is how Godot's editor comments a flag out.
const METHOD_FLAG_COMMENT = new RegExp(`^##?[ \\t]+@${METHOD_FLAG}\\s*$`);
const CLASS_FLAG_COMMENT = new RegExp(`^##?[ \\t]*${CLASS_FLAG}\\s*$`);
const BYTE_ORDER_MARK = "\uFEFF";

export function readGdscript(source: string): Manifest {
  try {
    const tokens = tokenize(source);
    const offset = source.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    return { ...describeScript(parseScript(tokens), tokens), offset };
  } catch (error) {
    if (error instanceof ParseError) return emptyManifest("gdscript", [error.diagnostic]);
    throw error;
  }
}

function describeScript(
  script: ClassDeclaration,
  tokens: readonly Token[],
): Omit<Manifest, "offset"> {
  const { tool, base } = script;
  const errors = findDuplicates(script);
  if (tool?.args.some((flag) => flag.kind !== "name" || flag.name !== CLASS_FLAG)) {
    errors.push(diagnostic(tool, UNKNOWN_TOOL_FLAG));
  }
  const flagComments = new Map(
    tokens
      .filter(({ kind, startsLine }) => kind === "comment" && startsLine)
      .filter(({ text }) => METHOD_FLAG_COMMENT.test(text))
      .map((comment) => [comment.line, comment]),
  );
  const lineStarts = new Set(
    tokens.filter((token) => token.startsLine).map(({ offset }) => offset),
  );
  const constants = literalConstantsOf(script);
  const methods = script.functions.map((declared): ScriptMethod => {
    const comments = lineStarts.has(declared.offset) ? flagComments : undefined;
    const flag = findFlag(declared, comments);
    if (flag && !tool) errors.push(diagnostic(flag, FLAG_NEEDS_TOOL));
    const { name, line, column, offset } = declared;
    const parameters = declared.parameters.map((parameter) => ({
      ...describeBinding(parameter, constants),
      isOptional: parameter.value !== undefined,
    }));
    return { name, line, column, offset, parameters, isFlagged: flag !== undefined };
  });
  const variables = script.variables.map(
    (declared): ScriptVariable => ({
      ...describeBinding(declared, constants),
      line: declared.line,
      column: declared.column,
      hasSetter: declared.setter !== undefined,
    }),
  );
  return {
    language: "gdscript",
    isTool: tool !== undefined,
    hasClassFlag: tool !== undefined && (tool.args.length > 0 || hasFlagComment(tool, tokens)),
    className: script.name,
    base: base && {
      line: base.line,
      column: base.column,
      ...(base.path === undefined ? { className: base.names.join(".") } : { path: base.path }),
    },
    methods: new Map(methods.map((method) => [method.name, method])),
    variables: new Map(variables.map((variable) => [variable.name, variable])),
    constants,
    signals: script.signals,
    loads: loadsIn(tokens),
    classNames: classNamesIn(tokens),
    errors,
  };
}

function findFlag(
  { annotations, lines: [first, last] }: FunctionDeclaration,
  commentsByLine: ReadonlyMap<number, Position> | undefined,
): Position | undefined {
  const annotation = annotations.find(({ name }) => name === METHOD_FLAG);
  return annotation ?? commentsByLine?.get(last - 1) ?? commentsByLine?.get(first - 1);
}

function hasFlagComment(tool: Annotation, tokens: readonly Token[]): boolean {
  const next = tokens.find(({ offset }) => offset >= tool.end);
  return next?.kind === "comment" && !next.startsLine && CLASS_FLAG_COMMENT.test(next.text);
}

function findDuplicates({ functions, variables, constants }: ClassDeclaration): Diagnostic[] {
  const seen = new Set<string>();
  return [...constants, ...variables, ...functions].flatMap((member) => {
    const isRepeated = seen.has(member.name);
    seen.add(member.name);
    return isRepeated ? [diagnostic(member, `${member.name} is declared twice`)] : [];
  });
}

/** Where `load` is given a variable, any resource path in the script may be meant. */
function loadsIn(tokens: readonly Token[]): string[] {
  const args = tokens.filter((_, index) => {
    return /^(pre)?load$/.test(tokens[index - 2]?.text ?? "") && tokens[index - 1]!.text === "(";
  });
  const isComputed = args.some(({ kind }) => kind !== "string");
  const others = isComputed
    ? tokens.filter(({ text }) => /^(res:\/\/.*\.|uid:\/\/)\w+$/.test(text))
    : [];
  const paths = [...args, ...others].filter(({ kind }) => kind === "string");
  return [...new Set(paths.map(({ text }) => text))];
}

function classNamesIn(tokens: readonly Token[]): string[] {
  const names = tokens.filter(({ kind, text }, index) => {
    if (kind !== "name" || !/^[A-Z]/.test(text) || isKnownClass(text)) return false;
    return tokens[index + 1]?.text === "." && !/^[.$/%]$/.test(tokens[index - 1]?.text ?? "");
  });
  return [...new Set(names.map(({ text }) => text))];
}
