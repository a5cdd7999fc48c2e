// Seeded generators of values, clips and damage, for property tests.
import fc from "fast-check";
import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  EMPTY_CLIP,
  TRACK_TYPES,
  type Track,
  type TrackType,
} from "../../core/animation/clip.ts";
import { indexedKeyId, packKeys } from "../../core/animation/keys.ts";
import { libraryFile } from "../../core/formats/library-file.ts";
import { referenceOf } from "../../core/formats/map-references.ts";
import { makeSection, type Section } from "../../core/formats/section.ts";
import { packNumbers } from "../../core/variant/packed.ts";
import {
  array,
  dictionary,
  MATH_SIZES,
  type MathType,
  math,
  nodePath,
  stringName,
  type Variant,
} from "../../core/variant/variant.ts";

const float = fc.float({ noNaN: true, min: -1000, max: 1000 });
const word = fc.stringMatching(/^[a-zé][a-z é"\\]{0,6}$/);

/** Any value at all, with text that only an escape can spell. */
export const anyValue = valueFrom(
  fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) }),
  fc.double(),
);

/** The sections of a library file that every format can hold. */
export const anyLibrary: fc.Arbitrary<Section[]> = fc
  .array(anyClip(), { maxLength: 3 })
  .map((clips) => {
    const sections = clips.map((clip, index) => ({
      ...makeSection(`a${index}`, "sub_resource", { type: "Animation", id: `clip_${index}` }, {}),
      clip,
    }));
    return libraryFile(
      sections,
      new Map(sections.map((section, index) => [`clip ${index}`, referenceOf(section)!])),
    );
  });

/** The file cut off, or with a few of its bytes changed. */
export function anyDamageTo(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const place = fc.noBias(fc.nat(bytes.length - 1));
  const changes = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff))), {
    minLength: 1,
    maxLength: 4,
  });
  return fc.oneof(
    place.map((end) => bytes.subarray(0, end)),
    {
      weight: 4,
      arbitrary: changes.map((list) =>
        list.reduce((changed, [at, byte]) => changed.with(at, byte), new Uint8Array(bytes)),
      ),
    },
  );
}

function valueFrom(
  text: fc.Arbitrary<string>,
  number: fc.Arbitrary<number>,
): fc.Arbitrary<Variant> {
  return fc.letrec<{ value: Variant }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, false),
      fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      number,
      text,
      text.map(stringName),
      text.map(nodePath),
      fc
        .constantFrom(...(Object.keys(MATH_SIZES) as MathType[]))
        .chain((type) => anyMath(type, fc.float())),
      fc.array(fc.float()).map((list) => packNumbers("PackedFloat32Array", list)),
      fc.uint8Array().map((list) => packNumbers("PackedByteArray", list)),
      fc.array(tie("value"), { maxLength: 4 }).map(array),
      fc.dictionary(fc.constantFrom("a", "b", "int"), tie("value")).map(dictionary),
    ),
  })).value;
}

function anyMath(type: MathType, component = float): fc.Arbitrary<Variant> {
  return fc
    .array(component, { minLength: MATH_SIZES[type], maxLength: MATH_SIZES[type] })
    .map((components) => math(type, components));
}

function anyClip(): fc.Arbitrary<Clip> {
  const marker = fc.record({
    name: word,
    time: fc.nat(64).map((step) => step / 8),
    color: fc.constant([1, 0.5, 0, 1]),
  });
  return fc
    .record({
      length: fc.float({ noNaN: true, min: 0.5, max: 100 }),
      loopMode: fc.constantFrom(0, 1, 2),
      markers: fc.uniqueArray(marker, { maxLength: 2, selector: ({ name }) => name }),
      tracks: fc.array(fc.constantFrom(...TRACK_TYPES).chain(anyTrack), { maxLength: 4 }),
    })
    .map((clip) => ({
      ...EMPTY_CLIP,
      ...clip,
      tracks: clip.tracks.map((track, index) => ({ ...track, id: `t${index}` })),
    }));
}

function anyTrack(type: TrackType): fc.Arbitrary<Track> {
  const key = fc.record({
    time: fc.nat(600).map((frame) => frame / 60),
    transition: fc.constantFrom(1, 0.5, -2),
    value: anyKeyValue(type),
  });
  const keys = fc.uniqueArray(key, { maxLength: 4, selector: ({ time }) => time }).map((list) =>
    packKeys(
      type,
      list
        .sort((a, b) => a.time - b.time)
        .map((each, index) => ({ ...each, id: indexedKeyId(index) })),
    ),
  );
  return fc
    .record({
      keys,
      path: word,
      enabled: fc.boolean(),
      loopWrap: fc.boolean(),
      interpolation: fc.constantFrom(0, 1, 2, 3, 4),
      updateMode: fc.constantFrom(0, 1, 2),
    })
    .map((track) => ({ ...DEFAULT_TRACK_SETTINGS, ...track, id: "", type }));
}

function anyKeyValue(type: TrackType): fc.Arbitrary<Variant> {
  // Godot's text shortens a float32, so these are numbers that it spells exactly.
  const value = valueFrom(
    word,
    fc.integer({ min: -999, max: 999 }).map((eighths) => eighths / 8),
  );
  const arbitraries: Record<TrackType, fc.Arbitrary<Variant>> = {
    value,
    position_3d: anyMath("Vector3"),
    rotation_3d: anyMath("Quaternion"),
    scale_3d: anyMath("Vector3"),
    blend_shape: float,
    method: fc
      .tuple(value, word)
      .map(([argument, name]) => dictionary({ args: array([argument]), method: stringName(name) })),
    bezier: fc
      .array(float, { minLength: 5, maxLength: 5 })
      .map((numbers) => array([...numbers, 1n])),
    audio: fc.constant(dictionary({ end_offset: 0.25, start_offset: 0, stream: null })),
    animation: word,
  };
  return arbitraries[type];
}
