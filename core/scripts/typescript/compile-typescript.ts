import type { ClassDeclaration, Node, Program } from "@babel/types";
import { transform } from "sucrase";
import { parseTypescript } from "./parse-typescript.ts";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The body of a function of `exports`, `require` and `$field`. Every line keeps its number. */
export function compileTypescript(source: string): string {
  const { program, exported } = parseTypescript(source);
  const declaration = exported!.declaration;
  const edits = [...editsOfClass(declaration, source), ...editsOfImports(program, declaration)];
  let result = "";
  let position = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    result += source.slice(position, start) + text;
    position = end;
  }
  const options = { disableESTransforms: true };
  const edited = result + source.slice(position);
  return transform(edited, { transforms: ["typescript", "imports"], ...options }).code;
}

/** Decorators have been read already, and a constructor is like `_init`: it is never invoked. */
function editsOfClass({ decorators, body }: ClassDeclaration, source: string): Edit[] {
  const blank = ({ start, end }: Node): Edit => {
    return { start: start!, end: end!, text: source.slice(start!, end!).replace(/[^\n]/g, " ") };
  };
  const ofMembers = body.body.flatMap((member): Edit[] => {
    if (member.type === "ClassMethod" && member.kind === "constructor") return [blank(member)];
    const blanked = ("decorators" in member ? (member.decorators ?? []) : []).map(blank);
    if (member.type !== "ClassProperty" || !member.value || member.static) return blanked;
    // An initialiser that fails must not stop the others.
    const { start, end } = member.value;
    const opening = { start: start!, end: start!, text: "$field(() => (" };
    return [...blanked, opening, { start: end!, end: end!, text: "))" }];
  });
  return [...(decorators ?? []).map(blank), ...ofMembers];
}

/** The isolate knows the script of the base class as "". */
function editsOfImports({ body }: Program, { superClass }: ClassDeclaration): Edit[] {
  const baseName = superClass?.type === "Identifier" ? superClass.name : undefined;
  return body
    .filter((node) => node.type === "ImportDeclaration")
    .filter(({ specifiers }) => specifiers.some(({ local }) => local.name === baseName))
    .map(({ source: { start, end } }) => ({ start: start!, end: end!, text: '""' }));
}
