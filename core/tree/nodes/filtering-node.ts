import { isWeightless } from "../../animation/mixer/instance.ts";
import { asItems, asText } from "../../variant/read.ts";
import { type Report, type Request, scaled } from "../flow.ts";
import { GraphNode } from "../graph-node.ts";

/** What the tracks that a filter does not list get: the input's factor, all, or nothing. */
type InputRole = "plain" | "base" | "layer";

/** A node that mixes its inputs, with `filters` and `sync`. */
export abstract class FilteringNode extends GraphNode {
  protected readonly isSynced = this.site.resource.getBoolean("sync");
  readonly #isFiltering = this.site.resource.getBoolean("filter_enabled");
  readonly #filters = new Set(asItems(this.site.resource.get("filters"))?.map(asText));
  #mask: { readonly paths: readonly string[]; readonly isListed: boolean[] } | undefined;

  /** Evaluates an input. Without `sync`, one that moves no track stands still. */
  protected mix(index: number, request: Request, factor: number, role: InputRole): Report {
    const share = this.weigh(request, factor, role);
    const isFrozen = !this.isSynced && !share.isSeek && this.#movesNothing(share);
    return this.evaluateInput(index, isFrozen ? { ...share, delta: 0 } : share);
  }

  protected weigh(request: Request, factor: number, role: InputRole): Request {
    if (!this.#isFiltering || role === "plain") return scaled(request, factor);
    const { frame } = this.site.context;
    const paths = frame.trackPaths;
    if (this.#mask?.paths !== paths) {
      this.#mask = { paths, isListed: paths.map((path) => this.#filters.has(path)) };
    }
    const { isListed } = this.#mask;
    const unlisted = role === "base" ? 1 : 0;
    const trackWeights = frame.borrowWeights();
    for (let track = 0; track < trackWeights.length; track++) {
      const own = request.weight * (request.trackWeights?.[track] ?? 1);
      trackWeights[track] = own * (isListed[track] ? Math.fround(factor) : unlisted);
    }
    return { ...request, weight: 1, trackWeights };
  }

  #movesNothing({ weight, trackWeights }: Request): boolean {
    if (trackWeights) return trackWeights.every((own) => isWeightless(Math.fround(weight * own)));
    return isWeightless(weight) || this.site.context.frame.trackPaths.length === 0;
  }
}
