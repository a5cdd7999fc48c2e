import type { ScriptFacts } from "../protocol.ts";
import type { Wire } from "../wire.ts";
import { ask, log } from "./host-link.ts";

/** What the host has read from a script and its bases. */
export class Facts {
  readonly scripts: ScriptFacts["scripts"];
  /** Null for a method that others may call; otherwise why they may not. */
  readonly methods: ReadonlyMap<string, string | null>;
  /** Whether each variable's setter may run for others. */
  readonly variables: ReadonlyMap<string, boolean>;
  readonly constants: ReadonlyMap<string, Wire>;
  readonly signals: ReadonlySet<string>;
  readonly problem: string | undefined;

  constructor(facts: Partial<ScriptFacts>) {
    this.scripts = facts.scripts ?? [];
    this.methods = new Map(facts.methods);
    this.variables = new Map(facts.variables);
    this.constants = new Map(facts.constants);
    this.signals = new Set(facts.signals);
    this.problem = facts.problem;
  }

  /** Whether a script is this one or a base of it, by its file or its `class_name`. */
  includes(name: string): boolean {
    return this.scripts.some(({ file, className }) => name === file || name === className);
  }
}

const NO_SCRIPT = new Facts({});
const byFile = new Map<string, Facts>();

export function factsOf(file: string | undefined): Facts {
  if (file === undefined) return NO_SCRIPT;
  if (!byFile.has(file)) byFile.set(file, new Facts(ask("facts", file)));
  return byFile.get(file)!;
}

/** A refused call is logged, and gives null. */
export function refuseCall(method: string, reason: string): null {
  log("warning", `the call of ${method} was refused: ${reason}`);
  return null;
}
