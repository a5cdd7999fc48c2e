import { EMPTY_REPORT, type Report, type Request } from "./flow.ts";
import { FLOAT, type Parameter, type ParameterRole, type ParameterType } from "./parameters.ts";
import { nameOf, type Site } from "./site.ts";

/** A node of an AnimationTree's graph, with its settings read and its state in parameters. */
export class GraphNode {
  readonly site: Site;
  /** What a blend tree has wired to this node, by input index. */
  readonly inputs = new Map<number, GraphNode>();
  protected readonly position: Parameter<number>;
  readonly #length: Parameter<number>;
  readonly #delta: Parameter<number>;
  #frameNumber = -1;
  #weight = 0;

  constructor(site: Site) {
    this.site = site;
    this.#length = this.define("current_length", FLOAT, 0, "output");
    this.position = this.define("current_position", FLOAT, 0, "output");
    this.#delta = this.define("current_delta", FLOAT, 0, "output");
  }

  /** Its share of its heaviest track in the last frame; undefined if it was not evaluated. */
  get weight(): number | undefined {
    return this.#frameNumber === this.site.context.frame.number ? this.#weight : undefined;
  }

  get hasBeenEvaluated(): boolean {
    return this.#frameNumber >= 0;
  }

  evaluate(request: Request): Report {
    const { frame, parameters } = this.site.context;
    if (!frame.enter()) return EMPTY_REPORT;
    parameters.dropsWrites = request.isProbe;
    if (!request.isProbe) this.#noteWeight(request);
    const report = this.run(this.#localize(request));
    this.write(this.#length, report.length);
    this.write(this.position, report.position);
    this.write(this.#delta, report.delta);
    frame.leave();
    return report;
  }

  /** By itself a node plays nothing, as `Start` and `End` do. */
  protected run(_request: Request): Report {
    return EMPTY_REPORT;
  }

  /** Where a step of `delta` seconds leads. */
  protected targetOf(delta: number): number {
    return this.position.value + delta;
  }

  protected evaluateInput(index: number, request: Request): Report {
    const input = this.inputs.get(index);
    return input?.evaluate(request) ?? this.fail(`has nothing connected to input ${index}`);
  }

  /** As in Godot, the whole frame then writes nothing. */
  protected fail(reason: string): Report {
    this.site.context.frame.fault ??= `${nameOf(this.site)} ${reason}`;
    return EMPTY_REPORT;
  }

  protected define<Value>(
    name: string,
    type: ParameterType<Value>,
    value: Value,
    role: ParameterRole = "input",
  ): Parameter<Value> {
    const { context, prefix } = this.site;
    return context.parameters.define(`parameters/${prefix}${name}`, { type, role, value });
  }

  protected write<Value>(parameter: Parameter<Value>, value: Value): void {
    this.site.context.parameters.write(parameter, value);
  }

  #localize(request: Request): Request {
    if (!request.isSeek) return { ...request, time: this.targetOf(request.delta) };
    return request.isExternal ? { ...request, delta: this.position.value - request.time } : request;
  }

  #noteWeight({ weight, trackWeights }: Request): void {
    const share = Math.abs(weight) * (trackWeights?.reduce(heavier, 0) ?? 1);
    this.#weight = Math.max(this.weight ?? 0, share);
    this.#frameNumber = this.site.context.frame.number;
  }
}

function heavier(most: number, weight: number): number {
  return Math.max(most, Math.abs(weight));
}
