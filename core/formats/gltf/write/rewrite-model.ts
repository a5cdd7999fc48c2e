import type { GLTF } from "@gltf-transform/core";
import { type Clip, LoopMode, type Track } from "../../../animation/clip.ts";
import { asEntries, asText } from "../../../variant/read.ts";
import { isSameClip, isSameTrack } from "../../clip-properties/is-same-clip.ts";
import { trackIdentity } from "../../identity.ts";
import { referenceFinder } from "../../map-references.ts";
import { pairUp } from "../../pair-up.ts";
import type { SourceFile } from "../../resource-bundle.ts";
import { resourceIdOf, resourceTypeOf, type Section } from "../../section.ts";
import { EXTRAS_FIELD, writeExtras } from "../clips/extras.ts";
import type { ImportedClip } from "../clips/library.ts";
import { Budget, MAX_KEYS } from "../limits.ts";
import type { OpenModel } from "../read-model.ts";
import type { Asset } from "./asset.ts";
import { type Channel, channelsOf } from "./channels.ts";
import { ModelTargets } from "./model-targets.ts";
import {
  addSampler,
  channelDefinitions,
  describeLosses,
  lastingChannels,
} from "./write-animation.ts";

interface NamedClip {
  readonly name: string;
  readonly section: Section;
  readonly clip: Clip;
}

/** A clip as the model has it. */
interface Original extends NamedClip, ImportedClip {
  readonly definition: GLTF.IAnimation;
}

/**
 * Makes the animations of `asset`, which holds `model`, those of the document `edited`. A clip or
 * a channel that was not edited stays as it is. Gives the warnings.
 */
export function rewriteAnimations(asset: Asset, model: OpenModel, edited: SourceFile): string[] {
  const find = referenceFinder(model.sections);
  const originals = model.clips.map((imported, index): Original => {
    const section = find(imported.reference)!;
    return {
      ...imported,
      section,
      clip: section.clip!,
      definition: asset.json.animations![index]!,
    };
  });
  const wanted = clipsOf(edited.sections);
  const pairs = pairUp(originals, wanted, [
    ({ name }) => name,
    ({ section }) => resourceIdOf(section),
  ]);
  const placeOf = (each: NamedClip): number =>
    pairs.has(each) ? originals.indexOf(pairs.get(each)!) : originals.length;
  const writer = new ClipWriter(asset, new ModelTargets(model), edited);
  asset.json.animations = wanted
    .sort((a, b) => placeOf(a) - placeOf(b))
    .flatMap((each) => writer.write(each, pairs.get(each)) ?? []);
  return writer.warnings;
}

function clipsOf(sections: readonly Section[]): NamedClip[] {
  const find = referenceFinder(sections);
  const libraries = sections.filter(
    (section) => resourceTypeOf(section, sections[0]) === "AnimationLibrary",
  );
  return libraries
    .flatMap(({ properties }) => asEntries(properties.get("_data")) ?? [])
    .flatMap(([name, reference]) => {
      const section = find(reference);
      return section?.clip ? { name: asText(name) ?? "", section, clip: section.clip } : [];
    });
}

class ClipWriter {
  readonly warnings: string[] = [];
  readonly #keys = new Budget(MAX_KEYS, "baked keys");
  readonly #asset: Asset;
  readonly #targets: ModelTargets;
  readonly #file: SourceFile;

  constructor(asset: Asset, targets: ModelTargets, file: SourceFile) {
    this.#asset = asset;
    this.#targets = targets;
    this.#file = file;
  }

  write(
    { name, section, clip }: NamedClip,
    original: Original | undefined,
  ): GLTF.IAnimation | undefined {
    const keepsName = original?.name === name;
    if (keepsName && isSameClip(original.clip, clip)) return original.definition;
    const targets = this.#targets;
    if (!targets.anchor) {
      this.warnings.push(
        `${this.#file.path}: "${name}" is left out, as the model has no node to animate`,
      );
      return undefined;
    }
    const { channels: own, leftOut } = channelsOf(clip, targets, this.#keys);
    const losses = describeLosses(clip, leftOut);
    if (losses)
      this.warnings.push(
        `${this.#file.path}: glTF cannot hold these of "${name}", so only Inbetween will read them: ${losses}`,
      );

    const channels = lastingChannels(own, clip, targets.anchor);
    const kept = channels.map((channel) =>
      original && own.includes(channel) ? keptSampler(channel, clip, original) : undefined,
    );
    const samplers = channels.map(
      (channel, index) => kept[index] ?? addSampler(this.#asset, channel),
    );
    const definitions = channelDefinitions(channels);
    for (const channel of original?.definition.channels ?? []) {
      if (targets.isImported(channel.target)) continue;
      definitions.push({
        ...channel,
        sampler: samplers.push(original!.definition.samplers[channel.sampler]!) - 1,
      });
    }
    for (const { node } of channels) targets.unpackMatrix(this.#asset.json, node);

    const written = {
      tracks: channels.flatMap((channel, index): readonly Track[] =>
        kept[index] ? channel.tracks : targets.readBack(channel),
      ),
      // A new name may hint at a loop, so then the extras always decide.
      loopMode: keepsName ? original.plain.loopMode : undefined,
    };
    const extras = {
      ...Object(original?.definition.extras),
      [EXTRAS_FIELD]: writeExtras(this.#file, { ...section, clip }, name, written),
    };
    const hint = clip.loopMode === LoopMode.linear ? "-loop" : "";
    return {
      ...original?.definition,
      name: keepsName ? (original.definition.name ?? name) : name + hint,
      channels: definitions,
      samplers,
      extras,
    };
  }
}

/** The model's own sampler for a channel whose tracks are just what the importer made of it. */
function keptSampler(
  { node, path, tracks }: Channel,
  clip: Clip,
  { plain, definition }: Original,
): GLTF.IAnimationSampler | undefined {
  const meshOf = (track: Track): string => track.path.split(":", 1)[0]!;
  const isOfChannel = (track: Track): boolean =>
    path === "weights"
      ? track.type === "blend_shape" && meshOf(track) === meshOf(tracks[0]!)
      : trackIdentity(track) === trackIdentity(tracks[0]!);
  const imported = plain.tracks.filter(isOfChannel);
  const isUnchanged =
    imported.length === tracks.length &&
    imported.every(
      (track, index) =>
        isSameTrack(track, tracks[index]!) && track.keys.times.at(-1)! <= clip.length,
    );
  const channel = definition.channels.findLast(
    ({ target }) => target.node === node && target.path === path,
  );
  return isUnchanged && channel ? definition.samplers[channel.sampler] : undefined;
}
