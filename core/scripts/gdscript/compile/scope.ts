import { type Binding, INFERRED, type Routine } from "../syntax.ts";

export interface Local {
  /** Its name in JavaScript. */
  readonly code: string;
  readonly type: string | undefined;
}

/** What the compiler knows about the function that it is in. */
export class Scope {
  readonly routine: Pick<Routine, "name" | "returnType">;
  /** The variables whose accessor this is. Their names mean the stored values. */
  readonly backed: readonly string[];
  /** Lambdas hold statements and statements hold expressions; this breaks the cycle. */
  readonly compileLambda: (routine: Routine, outer: Scope) => string;
  /** The locals of enclosing functions that a lambda uses. */
  readonly captures = new Set<Local>();
  awaits = false;
  loopDepth = 0;
  readonly #outer: Scope | undefined;
  readonly #blocks = [new Map<string, Local>()];
  readonly #counter: { count: number };

  constructor(routine: Scope["routine"], context: Pick<Scope, "backed" | "compileLambda">) {
    this.routine = routine;
    this.backed = context.backed;
    this.compileLambda = context.compileLambda;
    this.#outer = context instanceof Scope ? context : undefined;
    this.#counter = this.#outer ? this.#outer.#counter : { count: 0 };
  }

  /** A name that nothing else in the function has. No text of the script is part of it. */
  temporary(): string {
    return `v${this.#counter.count++}`;
  }

  declare({ name, type }: Pick<Binding, "name" | "type">): Local {
    const local = { code: this.temporary(), type };
    this.#blocks.at(-1)!.set(name, local);
    return local;
  }

  find(name: string): Local | undefined {
    const own = this.#blocks.findLast((block) => block.has(name))?.get(name);
    const captured = own ? undefined : this.#outer?.find(name);
    if (captured) this.captures.add(captured);
    return own ?? captured;
  }

  inBlock(compile: () => string): string {
    this.#blocks.push(new Map());
    const code = compile();
    this.#blocks.pop();
    return code;
  }
}

/** Text of a script enters the JavaScript through this alone. */
export function quote(text: string | undefined): string {
  return JSON.stringify(text) ?? "undefined";
}

/** The value as a variable of that type takes it. */
export function typed(type: string | undefined, value: string): string {
  return type === undefined || type === INFERRED ? value : `gd.convertTo(${quote(type)}, ${value})`;
}
