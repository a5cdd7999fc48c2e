import { isLessOrNear } from "../../math/scalar.ts";
import {
  asStep,
  EMPTY_REPORT,
  isRestart,
  lift,
  type Report,
  type Request,
  remainingTime,
  scaled,
  seekTo,
} from "../flow.ts";
import { GraphNode } from "../graph-node.ts";
import { FLOAT, INT, TEXT } from "../parameters.ts";
import { curveOf, isOnByDefault, numberedGroups, numberOf } from "../settings.ts";

/** The inputs in play within one evaluation. A probe works on this too, and stores none of it. */
interface Selection {
  readonly current: number;
  /** -1 when there is none. */
  outgoing: number;
  /** Seconds left of the fade. */
  left: number;
  readonly change: "none" | "switch" | "self";
}

/** Plays one of its inputs, and cross-fades to another on request. */
export class TransitionNode extends GraphNode {
  readonly #request = this.define("transition_request", TEXT, "");
  readonly #currentName = this.define("current_state", TEXT, "", "output");
  readonly #current = this.define("current_index", INT, -1, "output");
  readonly #outgoing = this.define("prev_index", INT, -1, "state");
  readonly #left = this.define("prev_xfading", FLOAT, 0, "state");

  readonly #fadeTime = numberOf(this.site.resource, "xfade_time");
  readonly #curve = curveOf(this.site, this.site.resource, "xfade_curve");
  readonly #isSynced = this.site.resource.getBoolean("sync");
  readonly #allowsSelf = this.site.resource.getBoolean("allow_transition_to_self");
  readonly #choices = numberedGroups(this.site.resource, "input_").map((input) => ({
    name: this.site.resource.getText(`${input}/name`),
    advances: this.site.resource.getBoolean(`${input}/auto_advance`),
    breaksLoop: this.site.resource.getBoolean(`${input}/break_loop_at_end`),
    resets: isOnByDefault(this.site.resource, `${input}/reset`),
  }));

  protected override run(request: Request): Report {
    const selection = this.#takeRequest();
    const { current, change } = selection;
    if (change === "self" || isRestart(request)) {
      Object.assign(selection, { outgoing: -1, left: 0 });
      this.write(this.#outgoing, -1);
      this.write(this.#left, 0);
    }
    const choice = this.#choices[current];
    if (!choice || selection.outgoing >= this.#choices.length) return EMPTY_REPORT;
    if (change === "self" && choice.resets) return this.evaluateInput(current, seekTo(request, 0));
    if (change === "switch") selection.left = this.#fadeTime;

    for (const index of this.#isSynced ? this.#choices.keys() : []) {
      if (index !== current && index !== selection.outgoing) {
        this.evaluateInput(index, scaled(request, 0));
      }
    }
    const report =
      selection.outgoing < 0 ? this.#play(current, request) : this.#fade(selection, request);
    this.write(this.#left, selection.left);
    return report;
  }

  #takeRequest(): Selection {
    const name = this.#request.value;
    const current = this.#current.value;
    const standing = { current, outgoing: this.#outgoing.value, left: this.#left.value };
    const wanted = name === "" ? -1 : this.#choices.findIndex((choice) => choice.name === name);
    this.write(this.#request, "");
    if (wanted < 0) return { ...standing, change: "none" };
    if (wanted === current) return { ...standing, change: this.#allowsSelf ? "self" : "none" };
    this.write(this.#outgoing, current);
    this.write(this.#current, wanted);
    this.write(this.#currentName, name);
    return { ...standing, current: wanted, outgoing: current, change: "switch" };
  }

  #play(current: number, request: Request): Report {
    const choice = this.#choices[current]!;
    const report = this.evaluateInput(current, request);
    if (choice.advances && isLessOrNear(remainingTime(report, choice), this.#fadeTime)) {
      this.write(this.#request, this.#choices[(current + 1) % this.#choices.length]!.name);
    }
    return report;
  }

  #fade(selection: Selection, request: Request): Report {
    const { current, outgoing, left, change } = selection;
    const isGradual = this.#fadeTime > 0;
    const linear = left / this.#fadeTime;
    const share = isGradual ? Math.fround(this.#curve?.(linear) ?? linear) : 0;
    const restarts = change === "switch" && this.#choices[current]!.resets && !request.isSeek;
    const incoming = restarts ? seekTo(request, 0) : request;
    const report = this.evaluateInput(current, scaled(incoming, lift(1 - share)));
    const leaving = isGradual || this.#isSynced ? request : asStep(request);
    this.evaluateInput(outgoing, scaled(leaving, isGradual ? lift(share) : 0));
    if (!request.isSeek) {
      if (isLessOrNear(left, 0)) this.write(this.#outgoing, -1);
      // Godot lets this pass zero, so the last frame of a fade overshoots.
      selection.left -= Math.abs(request.delta);
    }
    return report;
  }
}
