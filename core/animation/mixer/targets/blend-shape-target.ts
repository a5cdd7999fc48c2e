import type { MeshInstance3D } from "../../../scene/nodes/mesh-instance-3d.ts";
import { asFinite } from "../../../variant/read.ts";
import { TrackSampler } from "../../sampling/track-sampler.ts";
import { isWeightless } from "../instance.ts";
import {
  type Blend,
  type MixerNode,
  postProcess,
  type Target,
  type TrackSource,
} from "./target.ts";

/** One blend shape of a mesh. */
export class BlendShapeTarget implements Target {
  readonly #mixer: MixerNode;
  readonly #mesh: MeshInstance3D;
  readonly #shape: string;
  readonly #rest: number;
  readonly #isDeterministic: boolean;
  #sum = 0;

  constructor(mixer: MixerNode, mesh: MeshInstance3D, shape: string, rest: number) {
    this.#mixer = mixer;
    this.#mesh = mesh;
    this.#shape = shape;
    this.#rest = rest;
    this.#isDeterministic = mixer.getBoolean("deterministic");
  }

  bind(source: TrackSource): Blend {
    const sampler = new TrackSampler(source.clip, source.track);
    const index = this.#mesh.blendShapeNames.indexOf(this.#shape);
    return ({ time }, weight) => {
      const sample = sampler.valueAt(time);
      if (sample === null) return;
      const amount = asFinite(postProcess(this.#mixer, source, sample, this.#mesh, index));
      if (amount !== undefined) this.#sum += (amount - this.#rest) * weight;
    };
  }

  begin(): void {
    this.#sum = this.#rest;
  }

  apply(total: number): void {
    if (!this.#isDeterministic && isWeightless(total)) return;
    this.#mesh.set(`blend_shapes/${this.#shape}`, Math.fround(this.#sum));
  }
}
