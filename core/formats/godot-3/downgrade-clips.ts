import { type Clip, LoopMode, type Track } from "../../animation/clip.ts";
import { asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { indexedTrackId, isClipSetting, splitTrackProperty } from "../clip-properties/read-clip.ts";
import { groupByTrack, numberTrack, type TrackBlock } from "../clip-properties/rewrite-clip.ts";
import { writeClipSettings } from "../clip-properties/write-clip.ts";
import { sectionIdentity, trackIdentity } from "../identity.ts";
import { mapReferences, referenceOf } from "../map-references.ts";
import { mergeOrder } from "../merge-order.ts";
import { pairUp } from "../pair-up.ts";
import type { Section } from "../section.ts";
import { carryChange } from "./carry-change.ts";
import { downgradeTrack, isTransformPart, type TrackGroup } from "./downgrade-track.ts";
import { clipTargets, type Targets } from "./targets.ts";
import { GODOT_3_STEP } from "./upgrade-clip.ts";

type Properties = ReadonlyMap<string, Variant>;

interface Source {
  readonly sections: readonly Section[];
  readonly stored: readonly Section[];
}

/** An Animation as the source has it. */
interface Original {
  readonly properties: Properties;
  readonly clip: Clip;
  readonly targets: Targets;
}

/** Spells each clip as the properties of Godot 3. What has not changed since `source` stays as it is there. */
export function downgradeClips(sections: readonly Section[], source: Source): Section[] {
  const [targetsOf, oldTargetsOf] = [clipTargets(sections), clipTargets(source.stored)];
  const oldClips = new Map(
    source.sections.map((section) => [sectionIdentity(section), section.clip]),
  );
  const originals = new Map(source.stored.map((section) => [sectionIdentity(section), section]));
  const spelled = sections.map((section): Section => {
    const { clip, ...plain } = section;
    if (!clip) return section;
    const [stored, oldClip] = [
      originals.get(sectionIdentity(section)),
      oldClips.get(sectionIdentity(section)),
    ];
    const original = stored &&
      oldClip && { properties: stored.properties, clip: oldClip, targets: oldTargetsOf(stored) };
    return {
      ...plain,
      properties: spellClip(clip, section.properties, targetsOf(section), original),
    };
  });
  return withNumberedIds(spelled);
}

function spellClip(
  clip: Clip,
  others: Properties,
  targets: Targets,
  original: Original | undefined,
): Properties {
  const former = [...(original?.properties ?? [])].filter(([name]) => !splitTrackProperty(name));
  const formerSettings = new Map(former.filter(([name]) => isClipSetting(name)));
  const settings = carryAll(
    formerSettings,
    original ? spellSettings(original.clip) : new Map(),
    spellSettings(clip),
  );
  const values = new Map([...others, ...settings]);
  const names = mergeOrder(
    former.map(([name]) => name),
    values.keys(),
  );
  const tracks = spellTracks(clip, targets, original).flatMap(numberTrack);
  const properties = new Map([
    ...names.map((name) => [name, values.get(name)!] as const),
    ...tracks.map(({ name, value }) => [name, value] as const),
  ]);
  return new Map(
    mergeOrder(original?.properties.keys() ?? [], properties.keys()).map((name) => [
      name,
      properties.get(name)!,
    ]),
  );
}

/** Godot 3 ignores `markers` and `loop_mode`; they are written so that they come back here. */
function spellSettings(clip: Clip): Properties {
  const settings = writeClipSettings(clip);
  if (clip.loopMode !== LoopMode.none) settings.set("loop", true);
  if (clip.loopMode !== LoopMode.pingPong) settings.delete("loop_mode");
  settings.delete("_compression");
  settings.delete("step");
  return clip.step === Math.fround(GODOT_3_STEP) ? settings : settings.set("step", clip.step);
}

function spellTracks(clip: Clip, targets: Targets, original: Original | undefined): TrackBlock[] {
  const blocks = groupByTrack(original?.properties ?? new Map());
  const [oldGroups, groups] = [groupTracks(original?.clip.tracks ?? []), groupTracks(clip.tracks)];
  const blockId = ([{ id }]: TrackGroup): string =>
    indexedTrackId(Number.parseInt(id.slice(1), 10));
  const pairs = pairUp(oldGroups, groups, [
    ([track]) => (isTransformPart(track) ? track.path : trackIdentity(track)),
  ]);
  const spelled = groups.map((group): TrackBlock => {
    const old = pairs.get(group);
    if (!old || !original)
      return { properties: downgradeTrack(clip, group, targets), formerIndex: undefined };
    const block = blocks.get(blockId(old))!;
    const path = asText(block.properties.get("path"));
    const before = downgradeTrack(original.clip, old, original.targets, path);
    return {
      ...block,
      properties: carryAll(block.properties, before, downgradeTrack(clip, group, targets, path)),
    };
  });
  // What remains are tracks of a type that we cannot read. They keep their places.
  for (const group of oldGroups) blocks.delete(blockId(group));
  for (const block of blocks.values()) spelled.splice(block.formerIndex!, 0, block);
  return spelled;
}

function groupTracks(tracks: readonly Track[]): TrackGroup[] {
  const groups: [Track, ...Track[]][] = [];
  const transforms = new Map<string, Track[]>();
  for (const track of tracks) {
    const open = isTransformPart(track) ? transforms.get(track.path) : undefined;
    if (open?.every(({ type }) => type !== track.type)) open.push(track);
    else {
      groups.push([track]);
      if (isTransformPart(track)) transforms.set(track.path, groups.at(-1)!);
    }
  }
  return groups;
}

function carryAll(stored: Properties, before: Properties, after: Properties): Properties {
  const carried = new Map([...stored].filter(([name]) => after.has(name) || !before.has(name)));
  for (const [name, value] of after) {
    const result = carryChange(stored.get(name), before.get(name), value);
    if (result !== undefined) carried.set(name, result);
  }
  return carried;
}

/** Godot 3 numbers its resources, and those added since have names. */
function withNumberedIds(sections: readonly Section[]): Section[] {
  const references = sections.flatMap((section) => referenceOf(section) ?? []);
  const isNumber = (id: string): boolean => /^\d{1,9}$/.test(id);
  let last = references.reduce((most, { id }) => Math.max(most, isNumber(id) ? Number(id) : 0), 0);
  const numbers = new Map(
    references.filter(({ id }) => !isNumber(id)).map(({ type, id }) => [`${type} ${id}`, ++last]),
  );
  if (numbers.size === 0) return [...sections];
  return sections.map((section) => {
    const own = referenceOf(section);
    const number = own && numbers.get(`${own.type} ${own.id}`);
    const mapped = mapReferences(section, ({ type, id }) => ({
      type,
      id: `${numbers.get(`${type} ${id}`) ?? id}`,
    }));
    return number
      ? { ...mapped, attributes: new Map(mapped.attributes).set("id", BigInt(number)) }
      : mapped;
  });
}
