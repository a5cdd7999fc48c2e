import { isGreaterOrNear } from "../../math/scalar.ts";
import { type Report, type Request, seekTo } from "../flow.ts";
import { GraphNode } from "../graph-node.ts";
import { FLOAT } from "../parameters.ts";
import { isOnByDefault } from "../settings.ts";

export class TimeScaleNode extends GraphNode {
  readonly #scale = this.define("scale", FLOAT, 1);

  protected override run(request: Request): Report {
    const delta = request.isSeek ? request.delta : request.delta * this.#scale.value;
    return this.evaluateInput(0, { ...request, delta });
  }
}

export class TimeSeekNode extends GraphNode {
  readonly #wanted = this.define("seek_request", FLOAT, -1);
  readonly #isExternal = isOnByDefault(this.site.resource, "explicit_elapse");

  protected override run(request: Request): Report {
    const time = this.#wanted.value;
    if (!isGreaterOrNear(time, 0)) return this.evaluateInput(0, request);
    this.write(this.#wanted, -1);
    return this.evaluateInput(0, { ...seekTo(request, time), isExternal: this.#isExternal });
  }
}
