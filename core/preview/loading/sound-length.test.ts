import { expect, it } from "vitest";
import { soundLength } from "./sound-length.ts";

const u32 = (value) => [...new Uint8Array(Uint32Array.of(value).buffer)];
const zeros = (count) => Array(count).fill(0);
const bytes = (...parts) =>
  Uint8Array.from(
    parts.flatMap((part) => (typeof part === "string" ? [...Buffer.from(part)] : part)),
  );
const oggPage = (samples) => ["OggS", zeros(2), u32(samples), zeros(16), [1, 30]];
/** 128 kbit/s at 48 kHz: 24 ms in 384 bytes. */
const MP3_FRAME = [0xff, 0xfb, 0x94, 0, ...zeros(380)];

const FILES = [
  [
    "a.wav",
    0.5,
    bytes(
      "RIFF",
      u32(0),
      "WAVELIST",
      u32(3),
      zeros(4),
      "fmt ",
      u32(16),
      zeros(8),
      u32(8000),
      zeros(4),
      "data",
      u32(4000),
      zeros(4000),
    ),
  ],
  [
    "a.ogg",
    1.5,
    bytes(
      ...oggPage(0),
      [1],
      "vorbis",
      zeros(5),
      u32(44100),
      zeros(14),
      ...oggPage(66150),
      zeros(30),
    ),
  ],
  [
    "a.mp3",
    0.072,
    bytes("ID3", [4, 0, 0, 0, 0, 0, 4], MP3_FRAME.slice(0, 4), MP3_FRAME, MP3_FRAME, MP3_FRAME),
  ],
];

it.each(FILES)("measures %s as %d seconds", (name, seconds, content) => {
  expect(soundLength(name, content)).toBeCloseTo(seconds, 6);
});

it.each(FILES)("cannot measure %s when it is cut short or blank", (name, _, content) => {
  expect([
    soundLength(name, content.subarray(0, 13)),
    soundLength(name, new Uint8Array(500)),
  ]).toEqual([undefined, undefined]);
});
