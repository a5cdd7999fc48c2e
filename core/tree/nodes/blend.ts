import type { Report, Request } from "../flow.ts";
import { FLOAT } from "../parameters.ts";
import { FilteringNode } from "./filtering-node.ts";

export class Blend2Node extends FilteringNode {
  readonly #amount = this.define("blend_amount", FLOAT, 0);

  protected override run(request: Request): Report {
    const amount = this.#amount.value;
    const first = this.mix(0, request, 1 - amount, "base");
    const second = this.mix(1, request, amount, "layer");
    return amount > 0.5 ? second : first;
  }
}

export class Blend3Node extends FilteringNode {
  readonly #amount = this.define("blend_amount", FLOAT, 0);

  protected override run(request: Request): Report {
    const amount = this.#amount.value;
    const below = this.mix(0, request, Math.max(0, -amount), "plain");
    const middle = this.mix(1, request, 1 - Math.abs(amount), "plain");
    const above = this.mix(2, request, Math.max(0, amount), "plain");
    if (amount > 0.5) return above;
    return amount < -0.5 ? below : middle;
  }
}
