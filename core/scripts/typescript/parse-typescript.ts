import { parse } from "@babel/parser";
import type { ClassDeclaration, ClassMethod, ClassProperty, Node, Program } from "@babel/types";
import type { Position } from "../manifest.ts";

interface TypescriptSyntax {
  readonly program: Program;
  /** The default export, and the statement that declares it. */
  readonly exported: { readonly declaration: ClassDeclaration; readonly start: number } | undefined;
}

/** Throws Babel's `SyntaxError`, or a `RangeError` where the nesting is too deep for it. */
export function parseTypescript(source: string): TypescriptSyntax {
  const { program } = parse(source, {
    sourceType: "module",
    plugins: ["typescript", "decorators"],
    attachComment: false,
  });
  const statement = program.body.find((node) => node.type === "ExportDefaultDeclaration");
  let declaration: Node | undefined = statement?.declaration;
  if (declaration?.type === "Identifier") {
    const { name } = declaration;
    declaration = program.body.find(
      (node) => node.type === "ClassDeclaration" && node.id?.name === name,
    );
  }
  if (declaration?.type !== "ClassDeclaration") return { program, exported: undefined };
  return {
    program,
    exported: { declaration, start: Math.min(statement!.start!, declaration.start!) },
  };
}

/** The name of a member that is neither static nor computed. */
export function memberName(member: ClassMethod | ClassProperty): string | undefined {
  if (member.static || member.computed) return undefined;
  if (member.key.type === "StringLiteral") return member.key.value;
  return member.key.type === "Identifier" ? member.key.name : undefined;
}

export function positionOf({ loc }: Node): Position {
  return { line: loc?.start.line ?? 1, column: (loc?.start.column ?? 0) + 1 };
}
