import { InputError } from "../../variant/input-error.ts";
import { nameOf } from "../site.ts";
import { AdvanceMode, END, type Machine, type Rule, START, type Transition } from "./machine.ts";
import type { Run } from "./run.ts";

/** The transition that the machine will take next, once it may. Of equals, the last listed wins. */
export function findCandidate({ machine, playback }: Run): Transition | undefined {
  const [ahead] = playback.path;
  let best: Transition | undefined;
  for (const own of machine.states.get(playback.current)?.exits ?? []) {
    const exit = machine.parent ? { ...own, rule: ruleInGroup(machine, own) } : own;
    if (exit.rule.advanceMode === AdvanceMode.disabled) continue;
    if (ahead !== undefined) {
      if (exit.to === ahead) best = exit;
    } else if (!best || exit.rule.priority <= best.rule.priority) {
      const entersGroup = machine.parent !== undefined && exit.from === START;
      if (entersGroup || passes(machine, exit.rule)) best = exit;
    }
  }
  return best;
}

/** A group's ways in and out are its parent's transitions, drawn a second time. */
function ruleInGroup({ parent }: Machine, { from, to, rule }: Transition): Rule {
  const { machine, name } = parent!;
  if (machine.playback.current !== name) return rule;
  if (from === START) return machine.transitions.find((outer) => outer.to === name)?.rule ?? rule;
  return (to === END && machine.states.get(name)!.exits[0]?.rule) || rule;
}

function passes({ site }: Machine, { advanceMode, condition, expression }: Rule): boolean {
  if (advanceMode !== AdvanceMode.auto || condition?.parameter.value === false) return false;
  if (!expression) return true;
  const { tree } = site.context;
  const base = tree.findNode(tree.getText("advance_expression_base_node"));
  try {
    return !base || expression.holds(base);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tree.warn(
      `${nameOf(site)} takes the expression ${expression.source} as false: ${error.message}`,
    );
    return false;
  }
}
