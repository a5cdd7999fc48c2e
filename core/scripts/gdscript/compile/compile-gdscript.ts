// The output is described in runtime/gdscript/definitions.ts. Names are looked up as they are
// reached, so what previews do not support fails there and nowhere else.
import { parseScript } from "../parse-class.ts";
import type {
  Binding,
  Block,
  ClassDeclaration,
  EnumDeclaration,
  Expression,
  Routine,
  VariableDeclaration,
} from "../syntax.ts";
import { tokenize } from "../tokenize.ts";
import { compileExpression } from "./compile-expression.ts";
import { compileBlock } from "./compile-statement.ts";
import { quote, Scope, typed } from "./scope.ts";

/** The body of a function of `gd`, which gives the script's `ClassDefinition`. */
export function compileGdscript(source: string): string {
  return `"use strict"; return ${compileClass(parseScript(tokenize(source)))};`;
}

function compileClass(declaration: ClassDeclaration): string {
  const { name, base, functions, variables, enums, signals, classes } = declaration;
  const methods = functions.map((method) => {
    const served = variables.filter(({ setter, getter }) => [setter, getter].includes(method.name));
    return compileMember(method, served);
  });
  const constants = [...declaration.constants.map(initialiserOf), ...enums.flatMap(constantsOf)];
  return `{
    name: ${quote(name)},
    baseName: ${quote(base?.names.at(-1))},
    methods: [${methods}],
    variables: [${variables.map(compileVariable)}],
    constants: [${constants.map((constant) => compileMember(constant, []))}],
    signals: [${signals.map(quote)}],
    classes: [${classes.map(compileClass)}],
  }`;
}

function compileVariable(variable: VariableDeclaration): string {
  const { name, type, value, setter, getter, isStatic, annotations } = variable;
  const isOnReady = annotations.some((annotation) => annotation.name === "onready");
  const accessor = (routine: Routine | string | undefined): string =>
    typeof routine === "object" ? compileMember(routine, [variable]) : quote(routine);
  return `{
    name: ${quote(name)},
    type: ${quote(type)},
    when: ${quote(isStatic ? "static" : isOnReady ? "ready" : "init")},
    initialiser: ${value && compileMember(initialiserOf(variable), [])},
    setter: ${accessor(setter)},
    getter: ${accessor(getter)},
  }`;
}

function compileMember(routine: Routine, served: readonly Binding[]): string {
  const backed = served.map(({ name }) => name);
  return compileRoutine(routine, new Scope(routine, { backed, compileLambda }));
}

/** A lambda captures by value, so its captures are passed in afresh at each call. */
function compileLambda(routine: Routine, outer: Scope): string {
  const scope = new Scope({ ...routine, name: outer.routine.name }, outer);
  const code = compileRoutine({ ...routine, name: routine.name || "a lambda" }, scope);
  return `gd.lambda(owner, self, ${code}, [${[...scope.captures].map((local) => local.code)}])`;
}

function compileRoutine({ name, line, parameters, rest, body }: Routine, scope: Scope): string {
  const compiled = parameters.map((parameter) => {
    const fallback = parameter.value && compileExpression(parameter.value, scope);
    const { code } = scope.declare(parameter);
    const given = fallback ? `${code} === undefined ? ${fallback} : ${code}` : code;
    return { code, setup: `${code} = ${typed(parameter.type, given)};` };
  });
  const variadic = rest ? [`...${scope.declare(rest).code}`] : [];
  const block = compileBlock(body, scope);
  const names = [...scope.captures, ...compiled].map(({ code }) => code);
  return `{
    name: ${quote(name)},
    line: ${line},
    least: ${parameters.filter(({ value }) => !value).length},
    most: ${rest ? Number.POSITIVE_INFINITY : parameters.length},
    awaits: ${scope.awaits},
    ${scope.awaits ? "*" : ""}run(${["owner", "self", ...names, ...variadic]}) {
      ${compiled.map(({ setup }) => setup).join(" ")} ${block}
    },
  }`;
}

function initialiserOf(binding: Binding): Routine {
  const { name, line, column, type, value } = binding;
  const body: Block = [{ kind: "return", value, line, column }];
  return { name, line, column, parameters: [], rest: undefined, returnType: type, body };
}

/** The members of an enum with no name are constants; one with a name is a dictionary. */
function constantsOf({ name, members, line, column }: EnumDeclaration): Routine[] {
  const at = { line, column };
  const named = (member: Binding): Expression => ({ kind: "name", name: member.name, ...at });
  const numbered = members.map((member, index): Binding => {
    const previous = members[index - 1];
    const one: Expression = { kind: "literal", value: 1n, ...at };
    const next: Expression = previous
      ? { kind: "binary", operator: "+", left: named(previous), right: one, ...at }
      : { kind: "literal", value: 0n, ...at };
    return { ...member, value: member.value ?? next };
  });
  if (name === undefined) return numbered.map(initialiserOf);
  const entries = members.map((member): [Expression, Expression] => [
    { kind: "literal", value: member.name, ...at },
    named(member),
  ]);
  const routine = initialiserOf({
    name,
    type: undefined,
    value: { kind: "dictionary", entries, ...at },
    ...at,
  });
  const locals: Block = numbered.map((binding) => ({ kind: "variable", binding, ...at }));
  return [{ ...routine, body: [...locals, ...routine.body] }];
}
