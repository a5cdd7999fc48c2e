// What a script declares, in any language. A front end reads this from the source without running
// it, and every verdict follows from it.
import type { Variant } from "../variant/variant.ts";

export const METHOD_FLAG = "editor_allow_animation_call";
export const CLASS_FLAG = "TOOL_FLAG_ALLOW_CALL_METHOD_BY_ANIMATION";

export type ScriptLanguage = "gdscript" | "typescript" | "csharp";

/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic extends Position {
  readonly message: string;
}

export interface Parameter {
  readonly name: string;
  /** Godot's name for it, or "Variant". */
  readonly type: string;
  readonly isOptional: boolean;
  /** The default if that is a literal, or else the zero of the type. */
  readonly initial: Variant;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

export interface ScriptMethod extends Signature, Position {
  readonly isFlagged: boolean;
  /** Where the declaration begins in the source, annotations included. */
  readonly offset: number;
}

export interface ScriptVariable extends Position {
  readonly name: string;
  readonly type: string;
  /** What it reads as before any script code has run. */
  readonly initial: Variant;
  readonly hasSetter: boolean;
}

/** A class is Godot's own or some script's `class_name`. A path is as the script spells it. */
type ScriptBase = { readonly className: string } | { readonly path: string };

export interface Manifest {
  readonly language: ScriptLanguage;

  readonly isTool: boolean;
  /** Where the class begins in the source: the place for `@tool`. */
  readonly offset: number;
  readonly hasClassFlag: boolean;
  readonly className: string | undefined;
  readonly base: (ScriptBase & Position) | undefined;
  readonly methods: ReadonlyMap<string, ScriptMethod>;
  readonly variables: ReadonlyMap<string, ScriptVariable>;
  /** Enums, and the constants that are literals. */
  readonly constants: ReadonlyMap<string, Variant>;
  readonly signals: readonly string[];
  /** The files that it names in `preload` and `load`. */
  readonly loads: readonly string[];
  /** The capitalised names that it uses, any of which may be another script's `class_name`. */
  readonly classNames: readonly string[];
  /** Nothing in the script runs unless this is empty. */
  readonly errors: readonly Diagnostic[];
}

export function emptyManifest(language: ScriptLanguage, errors: Diagnostic[] = []): Manifest {
  return {
    language,
    isTool: false,
    offset: 0,
    hasClassFlag: false,
    className: undefined,
    base: undefined,
    methods: new Map(),
    variables: new Map(),
    constants: new Map(),
    signals: [],
    loads: [],
    classNames: [],
    errors,
  };
}

export function diagnostic({ line, column }: Position, message: string): Diagnostic {
  return { line, column, message };
}

export const FLAG_NEEDS_TOOL = `@${METHOD_FLAG} needs @tool at the top of the script`;
export const FLAG_NEEDS_METHOD = `@${METHOD_FLAG} goes before a method, and takes no arguments`;
export const UNKNOWN_TOOL_FLAG = `the only argument that @tool takes is ${CLASS_FLAG}`;

/** By the extension. A script inside a scene has the scene's path, and is GDScript. */
export function languageOf(path: string): ScriptLanguage {
  if (/\.ts$/i.test(path)) return "typescript";
  return /\.cs$/i.test(path) ? "csharp" : "gdscript";
}
