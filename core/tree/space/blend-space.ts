import type { Vector } from "../../math/vector.ts";
import { asComponents, asItems, asNumber } from "../../variant/read.ts";
import {
  asProbe,
  asStep,
  EMPTY_REPORT,
  type Report,
  type Request,
  scaled,
  seekTo,
} from "../flow.ts";
import { GraphNode } from "../graph-node.ts";
import { AnimationNode } from "../nodes/animation.ts";
import { FLOAT, INT, VECTOR2 } from "../parameters.ts";
import { isOnByDefault, numberedGroups, numberOf } from "../settings.ts";
import { nearestPoint, type Shares, sharesInPlane, sharesOnLine, type Triangle } from "./shares.ts";
import { inAscendingOrder, triangulate } from "./triangulate.ts";

const BlendMode = { interpolated: 0, discrete: 1, carry: 2 } as const;

export const MAX_POINTS = 64;

/** Plays the points that lie nearest a position. */
abstract class BlendSpaceNode extends GraphNode {
  protected readonly groups = numberedGroups(this.site.resource, "blend_point_").slice(
    0,
    MAX_POINTS,
  );
  protected abstract readonly points: readonly Vector[];
  protected readonly nodes = this.groups.map((group, index) =>
    this.site.build(String(index), this.site.resource.getObject(`${group}/node`)),
  );
  readonly #closest = this.define("closest", INT, -1, "state");
  readonly #mode = numberOf(this.site.resource, "blend_mode");
  readonly #isSynced = this.site.resource.getBoolean("sync");

  protected abstract get blendPosition(): Vector;
  protected abstract get shares(): Shares;

  protected override run(request: Request): Report {
    const isDiscrete = this.#mode === BlendMode.discrete || this.#mode === BlendMode.carry;
    return isDiscrete ? this.#select(request) : this.#interpolate(request);
  }

  #interpolate(request: Request): Report {
    const { shares } = this;
    if (shares.size === 0) return EMPTY_REPORT;
    let heaviest = { share: Number.NEGATIVE_INFINITY, report: EMPTY_REPORT };
    for (const [index, node] of this.nodes.entries()) {
      const share = shares.get(index);
      if (share === undefined && !this.#isSynced) continue;
      const report = node.evaluate(scaled(request, share ?? 0));
      if (share !== undefined && share > heaviest.share) heaviest = { share, report };
    }
    return heaviest.report;
  }

  #select(request: Request): Report {
    const index = nearestPoint(this.points, this.blendPosition);
    const node = this.nodes[index];
    if (!node) return EMPTY_REPORT;
    const isNew = index !== this.#closest.value;
    const report = node.evaluate(isNew ? seekTo(request, this.#handOver(node, request)) : request);
    for (const other of this.#isSynced ? this.nodes : []) {
      if (other !== node) other.evaluate(scaled(request, 0));
    }
    this.write(this.#closest, index);
    return report;
  }

  /** The time at which a newly selected point takes over. */
  #handOver(node: GraphNode, request: Request): number {
    const former = this.nodes[this.#closest.value];
    if (this.#mode !== BlendMode.carry || !former) return request.time;
    if (node instanceof AnimationNode && former instanceof AnimationNode) {
      node.takeDirectionOf(former);
    }
    return former.evaluate(asProbe(asStep(request))).position;
  }
}

export class BlendSpace1DNode extends BlendSpaceNode {
  readonly #position = this.define("blend_position", FLOAT, 0);
  protected readonly points = this.groups.map((group) => [
    Math.fround(numberOf(this.site.resource, `${group}/pos`)),
  ]);

  protected get blendPosition(): Vector {
    return [Math.fround(this.#position.value)];
  }

  protected get shares(): Shares {
    return sharesOnLine(this.points, this.blendPosition);
  }

  protected override run(request: Request): Report {
    return this.nodes.length === 1 ? this.nodes[0]!.evaluate(request) : super.run(request);
  }
}

export class BlendSpace2DNode extends BlendSpaceNode {
  readonly #position = this.define("blend_position", VECTOR2, [0, 0]);
  protected readonly points = this.groups.map(
    (group) => asComponents(this.site.resource.get(`${group}/pos`), "Vector2") ?? [0, 0],
  );
  readonly triangles = isOnByDefault(this.site.resource, "auto_triangles")
    ? triangulate(this.points)
    : this.#storedTriangles();
  /** A position seldom changes in every frame. */
  #last: { readonly position: Vector; readonly shares: Shares } | undefined;

  protected get blendPosition(): Vector {
    return this.#position.value;
  }

  protected get shares(): Shares {
    const position = this.blendPosition;
    if (this.#last?.position !== position) {
      this.#last = { position, shares: sharesInPlane(this.points, this.triangles, position) };
    }
    return this.#last.shares;
  }

  #storedTriangles(): Triangle[] {
    const corners = (asItems(this.site.resource.get("triangles")) ?? []).map(
      (n) => asNumber(n) ?? -1,
    );
    return Array.from({ length: Math.floor(corners.length / 3) }, (_, index) =>
      inAscendingOrder(corners.slice(3 * index, 3 * index + 3)),
    ).filter((triangle) => triangle.every((corner) => this.points[corner] !== undefined));
  }
}
