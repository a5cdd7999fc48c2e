// The syntax tree of a GDScript file.
import type { Position } from "../manifest.ts";

export type Expression = Position &
  (
    | { readonly kind: "literal"; readonly value: null | boolean | bigint | number | string }
    | { readonly kind: "stringName" | "nodePath" | "getNode"; readonly text: string }
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "self" | "super" }
    | { readonly kind: "array"; readonly items: readonly Expression[] }
    | { readonly kind: "dictionary"; readonly entries: readonly [Expression, Expression][] }
    | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
    | { readonly kind: "await"; readonly operand: Expression }
    | { readonly kind: "is" | "as"; readonly operand: Expression; readonly type: string }
    | { readonly kind: "member"; readonly object: Expression; readonly name: string }
    | { readonly kind: "index"; readonly object: Expression; readonly index: Expression }
    | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Expression[] }
    | { readonly kind: "lambda"; readonly routine: Routine }
    | {
        readonly kind: "binary";
        readonly operator: string;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: "conditional";
        readonly condition: Expression;
        readonly ifTrue: Expression;
        readonly ifFalse: Expression;
      }
  );

export type Pattern =
  | { readonly kind: "value"; readonly value: Expression }
  | { readonly kind: "any" }
  | { readonly kind: "bind"; readonly name: string }
  | { readonly kind: "array"; readonly items: readonly Pattern[]; readonly isOpen: boolean }
  | {
      readonly kind: "dictionary";
      readonly entries: readonly [Expression, Pattern][];
      readonly isOpen: boolean;
    };

export interface Branch {
  readonly condition: Expression;
  readonly body: Block;
}

export interface MatchBranch {
  readonly patterns: readonly Pattern[];
  readonly guard: Expression | undefined;
  readonly body: Block;
}

export type Statement = Position &
  (
    | { readonly kind: "pass" | "break" | "continue" }
    | { readonly kind: "expression"; readonly value: Expression }
    | { readonly kind: "variable"; readonly binding: Binding }
    | { readonly kind: "return"; readonly value: Expression | undefined }
    | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise: Block }
    | ({ readonly kind: "while" } & Branch)
    | { readonly kind: "match"; readonly subject: Expression; readonly branches: MatchBranch[] }
    | {
        readonly kind: "for";
        readonly binding: Binding;
        readonly items: Expression;
        readonly body: Block;
      }
    | {
        readonly kind: "assignment";
        readonly target: Expression;
        /** "+" for `+=`; empty for `=`. */
        readonly operator: string;
        readonly value: Expression;
      }
  );

export type Block = readonly Statement[];

/** The type of a binding made with `:=`. */
export const INFERRED = "=";

/** A variable, constant or parameter. */
export interface Binding extends Position {
  readonly name: string;
  /** As written, such as `Array[int]`. */
  readonly type: string | undefined;
  readonly value: Expression | undefined;
}

export interface Routine extends Position {
  readonly name: string;
  readonly parameters: readonly Binding[];
  readonly rest: Binding | undefined;
  readonly returnType: string | undefined;
  readonly body: Block;
}

export interface Annotation extends Position {
  readonly name: string;
  readonly args: readonly Expression[];
  /** The offset just past its name. */
  readonly end: number;
}

export interface Declared {
  readonly annotations: readonly Annotation[];
  readonly isStatic: boolean;
  /** Where the declaration begins, annotations included. */
  readonly offset: number;
  /** The lines from its first annotation to its keyword. */
  readonly lines: readonly [first: number, last: number];
}

export interface FunctionDeclaration extends Routine, Declared {}

export interface VariableDeclaration extends Binding, Declared {
  /** Written in place, or the name of a method. */
  readonly setter?: Routine | string;
  readonly getter?: Routine | string;
}

export interface EnumDeclaration extends Position {
  readonly name: string | undefined;
  readonly members: readonly Binding[];
}

export interface Extends extends Position {
  readonly path: string | undefined;
  readonly names: readonly string[];
}

export interface ClassDeclaration {
  name: string | undefined;
  base: Extends | undefined;
  tool: Annotation | undefined;
  readonly functions: FunctionDeclaration[];
  readonly variables: VariableDeclaration[];
  readonly constants: Binding[];
  readonly enums: EnumDeclaration[];
  readonly signals: string[];
  readonly classes: ClassDeclaration[];
}
