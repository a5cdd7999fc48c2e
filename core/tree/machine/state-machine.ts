import { isClearlyGreater } from "../../math/scalar.ts";
import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { asComponents, asItems, asText } from "../../variant/read.ts";
import { asProbe, EMPTY_REPORT, type Report, type Request, remainingTime } from "../flow.ts";
import { GraphNode } from "../graph-node.ts";
import { BOOL, type ParameterType } from "../parameters.ts";
import { curveOf, isOnByDefault, namesUnder, numberOf } from "../settings.ts";
import type { Site } from "../site.ts";
import { advance, silentRestart } from "./advance.ts";
import {
  AdvanceMode,
  END,
  type Machine,
  MachineType,
  type Rule,
  START,
  type State,
  type Transition,
} from "./machine.ts";
import { Playback } from "./playback.ts";
import { pose } from "./pose.ts";
import { Run } from "./run.ts";
import { serveCommands } from "./serve-commands.ts";

/** Where Godot's editor puts the two states that every machine has. */
export const END_POSITIONS: ReadonlyMap<string, readonly number[]> = new Map([
  [START, [200, 100]],
  [END, [900, 100]],
]);

const PLAYBACK: ParameterType<Playback> = {
  read: () => undefined,
  write: ({ asValue }) => asValue,
};

/** Plays one state at a time, and moves between them along transitions. */
export class StateMachineNode extends GraphNode {
  readonly machine: Machine;

  constructor(site: Site) {
    super(site);
    const { resource } = site;
    const type = numberOf(resource, "state_machine_type");
    const playback = this.define("playback", PLAYBACK, new Playback(), "output").value;
    playback.isGrouped = false;
    const states = this.#buildStates();
    this.machine = {
      site,
      type,
      allowsTravelToSelf: resource.getBoolean("allow_transition_to_self"),
      blendsEnds: resource.getBoolean("reset_ends") && type !== MachineType.grouped,
      states,
      transitions: this.#buildTransitions(states),
      playback,
      parent: undefined,
    };
    for (const [name, { group }] of states) {
      if (!group) continue;
      group.parent = { machine: this.machine, name };
      group.playback.isGrouped = true;
    }
    // An edit may have taken away the state in which the machine stood.
    if (!states.has(playback.current)) playback.queueStart(START, { resets: true });
  }

  protected override run(request: Request): Report {
    const run = new Run(this.machine, request);
    const report = serveCommands(run) ? play(run) : EMPTY_REPORT;
    run.playback.wantsNext = false;
    return report;
  }

  #buildStates(): Map<string, State> {
    const { resource } = this.site;
    const states = new Map<string, State>();
    for (const name of new Set([START, END, ...namesUnder(resource, "states")])) {
      const usualPosition = END_POSITIONS.get(name);
      const child = usualPosition ? undefined : resource.getObject(`states/${name}/node`);
      if (!child && !usualPosition) continue;
      const node = this.site.build(name, child);
      const position = asComponents(resource.get(`states/${name}/position`), "Vector2");
      const isGroup = node instanceof StateMachineNode && node.machine.type === MachineType.grouped;
      const group = isGroup ? node.machine : undefined;
      states.set(name, { node, position: position ?? usualPosition ?? [0, 0], group, exits: [] });
    }
    return states;
  }

  #buildTransitions(states: ReadonlyMap<string, State>): Transition[] {
    const list = asItems(this.site.resource.get("transitions")) ?? [];
    const transitions: Transition[] = [];
    for (let at = 0; at + 2 < list.length; at += 3) {
      const [from = "", to = ""] = [asText(list[at]), asText(list[at + 1])];
      const settings = asObject(list[at + 2]);
      const exits = states.get(from)?.exits;
      const isSound = states.has(to) && from !== END && to !== START && from !== to;
      if (!settings || !exits || !isSound || exits.some((exit) => exit.to === to)) {
        this.site.complain(`cannot have a transition from "${from}" to "${to}"; it is left out`);
        continue;
      }
      const transition = { from, to, rule: this.#readRule(settings) };
      exits.push(transition);
      transitions.push(transition);
    }
    return transitions;
  }

  #readRule(settings: SceneObject): Rule {
    const { site } = this;
    site.watch(settings);
    const name = settings.getText("advance_condition");
    const source = settings.getText("advance_expression").trim();
    return {
      advanceMode: numberOf(settings, "advance_mode", AdvanceMode.enabled),
      switchMode: numberOf(settings, "switch_mode"),
      condition: name
        ? { name, parameter: this.define(`conditions/${name}`, BOOL, false) }
        : undefined,
      expression: source ? { source, holds: site.context.compileCondition(source) } : undefined,
      priority: Math.max(0, numberOf(settings, "priority", 1)),
      fadeTime: Math.fround(Math.max(0, numberOf(settings, "xfade_time"))),
      curve: curveOf(site, settings, "xfade_curve"),
      resets: isOnByDefault(settings, "reset"),
      breaksLoop: settings.getBoolean("break_loop_at_end"),
    };
  }
}

/** The pose comes before the advance, so a new state is current a frame before it is seen. */
function play(run: Run): Report {
  const { machine, playback } = run;
  if (playback.hasJumped) {
    playback.hasJumped = false;
    run.dropOutgoing();
    playback.fadeElapsed = 0;
    playback.report = run.evaluate(playback.current, asProbe(silentRestart(run)));
    advance(run);
  }
  pose(run);
  const candidate = advance(run);

  const { current, report, outgoing, outgoingReport } = playback;
  const isDeadEnd =
    machine.type === MachineType.nested && machine.states.get(current)?.exits.length === 0;
  if (current !== END && candidate?.to !== END && !isDeadEnd) return { ...report, isEndless: true };
  if (outgoing === undefined) return report;
  const lastsLonger = isClearlyGreater(remainingTime(report), remainingTime(outgoingReport));
  return lastsLonger ? report : outgoingReport;
}
