import type { Report, Request } from "../flow.ts";
import { FLOAT } from "../parameters.ts";
import { FilteringNode } from "./filtering-node.ts";

export class Add2Node extends FilteringNode {
  readonly #amount = this.define("add_amount", FLOAT, 0);

  protected override run(request: Request): Report {
    const report = this.mix(0, request, 1, "plain");
    this.mix(1, request, this.#amount.value, "layer");
    return report;
  }
}

export class Add3Node extends FilteringNode {
  readonly #amount = this.define("add_amount", FLOAT, 0);

  protected override run(request: Request): Report {
    const amount = this.#amount.value;
    this.mix(0, request, Math.max(0, -amount), "layer");
    const report = this.mix(1, request, 1, "plain");
    this.mix(2, request, Math.max(0, amount), "layer");
    return report;
  }
}

export class Sub2Node extends FilteringNode {
  readonly #amount = this.define("sub_amount", FLOAT, 0);

  protected override run(request: Request): Report {
    // Rotations do not commute, so the order shows.
    this.mix(1, request, -this.#amount.value, "layer");
    return this.mix(0, request, 1, "plain");
  }
}
