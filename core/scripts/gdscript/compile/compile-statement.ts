import type { Block, Expression, MatchBranch, Pattern, Statement } from "../syntax.ts";
import { compileAssignment } from "./compile-assignment.ts";
import { compileCondition, compileExpression, compileList } from "./compile-expression.ts";
import { quote, type Scope, typed } from "./scope.ts";

export function compileBlock(block: Block, scope: Scope): string {
  const compile = (statement: Statement): string =>
    `${markLine(statement)}; ${compileStatement(statement, scope)}`;
  return scope.inBlock(() => `{\n${block.map(compile).join("\n")}\n}`);
}

function markLine({ line }: { line: number }): string {
  return `gd.running.line = ${line}`;
}

function compileStatement(statement: Statement, scope: Scope): string {
  const test = (condition: Expression): string =>
    `(${markLine(condition)}, ${compileCondition(condition, scope)})`;
  switch (statement.kind) {
    case "pass":
      return "";
    case "break":
    case "continue":
      if (scope.loopDepth > 0) return `${statement.kind};`;
      return `throw new Error("${statement.kind} is outside any loop");`;
    case "expression":
      return `${compileExpression(statement.value, scope)};`;
    case "assignment":
      return compileAssignment(statement, scope);
    case "variable": {
      const { type, value } = statement.binding;
      const initial = value
        ? typed(type, compileExpression(value, scope))
        : `gd.zero(owner, ${quote(type)})`;
      return `let ${scope.declare(statement.binding).code} = ${initial};`;
    }
    case "return": {
      const { value } = statement;
      return `return ${value ? typed(scope.routine.returnType, compileExpression(value, scope)) : null};`;
    }
    case "if": {
      const branches = statement.branches.map(
        ({ condition, body }) => `if ${test(condition)} ${compileBlock(body, scope)}`,
      );
      return [...branches, compileBlock(statement.otherwise, scope)].join(" else ");
    }
    case "while":
      return `while ${test(statement.condition)} ${compileLoopBody(statement.body, scope)}`;
    case "for":
      return compileFor(statement, scope);
    case "match": {
      const subject = scope.temporary();
      const value = compileExpression(statement.subject, scope);
      const branches = statement.branches.map((branch) => compileBranch(branch, subject, scope));
      return `${subject}: { const ${subject} = ${value};\n${branches.join("\n")} }`;
    }
  }
}

function compileLoopBody(body: Block, scope: Scope): string {
  scope.loopDepth++;
  const code = compileBlock(body, scope);
  scope.loopDepth--;
  return code;
}

function compileFor({ binding, items, body }: Statement & { kind: "for" }, scope: Scope): string {
  const isRange =
    items.kind === "call" && items.callee.kind === "name" && items.callee.name === "range";
  const source = isRange
    ? `gd.range(${compileList(items.args, scope)})`
    : `gd.iterate(${compileExpression(items, scope)})`;
  return scope.inBlock(() => {
    const { code } = scope.declare(binding);
    const conversion = `${code} = ${typed(binding.type, code)};`;
    return `for (let ${code} of ${source}) { ${conversion} ${compileLoopBody(body, scope)} }`;
  });
}

/** The subject's name is also the label of its `match`. */
function compileBranch(
  { patterns, guard, body }: MatchBranch,
  subject: string,
  scope: Scope,
): string {
  return scope.inBlock(() => {
    const bound: string[] = [];
    const tests = patterns.map((pattern) => compilePattern(pattern, subject, bound, scope));
    const condition = `(${tests.join(" || ")}) && ${guard ? compileCondition(guard, scope) : true}`;
    const declarations = bound.map((name) => `let ${name} = null;`).join(" ");
    return `{ ${declarations} if (${condition}) { ${compileBlock(body, scope)} break ${subject}; } }`;
  });
}

function compilePattern(pattern: Pattern, value: string, bound: string[], scope: Scope): string {
  switch (pattern.kind) {
    case "any":
      return "true";
    case "value":
      return `gd.isSame(${value}, ${compileExpression(pattern.value, scope)})`;
    case "bind": {
      const { code } = scope.declare({ name: pattern.name, type: undefined });
      bound.push(code);
      return `(${code} = ${value}, true)`;
    }
    case "array": {
      const { items, isOpen } = pattern;
      const tests = items.map((item, i) => compilePattern(item, `${value}[${i}]`, bound, scope));
      const size = `${value}.length ${isOpen ? ">=" : "==="} ${items.length}`;
      return `(${[`Array.isArray(${value})`, size, ...tests].join(" && ")})`;
    }
    case "dictionary": {
      const { entries, isOpen } = pattern;
      const tests = entries.map(([key, item]) => {
        const entry = `${value}.get(${compileExpression(key, scope)})`;
        return `${entry} !== undefined && ${compilePattern(item, entry, bound, scope)}`;
      });
      const size = `${value}.size ${isOpen ? ">=" : "==="} ${entries.length}`;
      return `(${[`${value} instanceof gd.Dictionary`, size, ...tests].join(" && ")})`;
    }
  }
}
