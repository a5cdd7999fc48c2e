// Math values are immutable, so `sprite.scale.x = 2` makes a new vector and assigns that to `scale`.
import { type Expression, INFERRED, type Statement } from "../syntax.ts";
import { compileExpression } from "./compile-expression.ts";
import { quote, type Scope, typed } from "./scope.ts";

/** Something that can be assigned to. `setup` evaluates what leads to it, once. */
interface Target {
  readonly setup: string;
  readonly read: string;
  write(value: string): string;
}

export function compileAssignment(
  statement: Statement & { kind: "assignment" },
  scope: Scope,
): string {
  const { operator } = statement;
  const { setup, read, write } = targetOf(statement.target, scope);
  const operand = scope.temporary();
  const value = operator === "" ? operand : `gd.operate(${quote(operator)}, ${read}, ${operand})`;
  // The value comes first: it may await, or change what is being assigned to.
  return `{ const ${operand} = ${compileExpression(statement.value, scope)}; ${setup} ${write(value)} }`;
}

function targetOf(expression: Expression, scope: Scope): Target {
  if (expression.kind === "member") {
    return partOf(expression.object, "Member", quote(expression.name), scope);
  }
  if (expression.kind === "index") {
    return partOf(expression.object, "Index", compileExpression(expression.index, scope), scope);
  }
  const read = compileExpression(expression, scope);
  if (expression.kind !== "name") return { setup: "", read, write: () => "" };
  return { setup: "", read, write: (value) => `${writeName(expression.name, value, scope)};` };
}

function partOf(
  object: Expression,
  kind: "Member" | "Index",
  keyCode: string,
  scope: Scope,
): Target {
  const outer = targetOf(object, scope);
  const [whole, key, changed] = [scope.temporary(), scope.temporary(), scope.temporary()];
  return {
    setup: `${outer.setup} const ${whole} = ${outer.read}, ${key} = ${keyCode};`,
    read: `gd.read${kind}(${whole}, ${key})`,
    write: (value) =>
      `const ${changed} = gd.write${kind}(${whole}, ${key}, ${value});
      if (gd.isCopy(${changed})) { ${outer.write(changed)} }`,
  };
}

function writeName(name: string, value: string, scope: Scope): string {
  const local = scope.find(name);
  if (local?.type === INFERRED) return `${local.code} = gd.convertLike(${local.code}, ${value})`;
  if (local) return `${local.code} = ${typed(local.type, value)}`;
  const where = `owner, self, ${quote(name)}`;
  if (scope.backed.includes(name)) return `gd.storeOf(${where}).write(${quote(name)}, ${value})`;
  return `gd.writeName(${where}, ${value})`;
}
