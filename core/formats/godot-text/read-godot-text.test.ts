import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { changed, LAMP } from "../../../tests/support/lamp-document.ts";
import { LoopMode, UpdateMode } from "../../animation/clip.ts";
import { InputError } from "../../variant/input-error.ts";
import { type GodotText, readGodotText } from "./read-godot-text.ts";
import { writeGodotText } from "./write-godot-text.ts";

const read = (text) => readGodotText("lamp.tscn", Buffer.from(text));
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("readGodotText", () => {
  it("reads clips, with old spellings and defaults", () => {
    const [swing, blink] = read(LAMP).sections.flatMap((section) => section.clip ?? []);
    expect(swing.tracks.map((track) => track.type)).toEqual(["value", "method", "position_3d"]);
    expect([...swing.tracks[2].keys.values]).toEqual([0, 0, 0, 0, 2, 0]);
    expect(blink).toMatchObject({ length: 1, loopMode: LoopMode.linear });
    expect(blink.tracks[0]).toMatchObject({ updateMode: UpdateMode.discrete, enabled: true });
    expect(blink.tracks[0].keys.values).toEqual([1n, 2n]);
  });

  it.each([
    ["CRLF", Buffer.from(LAMP.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(LAMP.replaceAll("\n", "\r"))],
    ["mixed line ends", Buffer.from(LAMP.replace(/(?<=[")])\n/g, "\r\n"))],
    ["a byte-order mark", Buffer.from(`\uFEFF${LAMP}`)],
    ["UTF-16", utf16(`\uFEFF${LAMP}`)],
    ["big-endian UTF-16 with no mark", utf16(LAMP).swap16()],
    ["no final newline", Buffer.from(LAMP.trimEnd())],
    ["trailing blanks", Buffer.from(LAMP.replaceAll("]\n", "] \t\n"))],
  ])("reads a file with %s as a clean one, and writes it back as it was", (_, bytes) => {
    const file = readGodotText("lamp.tscn", bytes);
    expect(file.sections).toEqual(read(LAMP).sections);
    expect(Buffer.from(writeGodotText(file.sections, file)).equals(bytes)).toBe(true);
  });

  it.each([
    [changed(LAMP, "0, 0.5, 1.1", "0, 0.5"), "15:17: track 0 has 2 times but 3 values"],
    [changed(LAMP, "0, 0.5, 1.1", "0, nan, 1"), "15:17: track 0 has a key whose time is not"],
    [changed(LAMP, "Vector2(1, 2)", "Vector2(1)"), "63:12: Vector2 takes 2 numbers, not 1"],
    [changed(LAMP, "Vector2(1, 2)", "Vectr2(1, 2)"), "63:12: Vectr2 is not a type"],
    [changed(LAMP, "length = 2.0", "length = 2,0"), "7:11: expected a property or a section"],
    [changed(LAMP, "hframes", "<<<<<<< HEAD\nhframes"), "64:1: this is a git conflict marker"],
    [changed(LAMP, "= 4\n", `= ${"[".repeat(200)}`), "64:140: values are nested more than 128"],
    [changed(LAMP, "format=3", "format=9"), "1:1: format 9 is from a newer Godot"],
    [LAMP.slice(0, LAMP.indexOf("0.5, 1.1")), "16:32: expected a number, but the file ends"],
    [LAMP.slice(0, LAMP.indexOf("[node")), "57:1: the file has no [node] section"],
    ["version https://git-lfs.github.com/spec/v1\n", " this is a Git LFS pointer"],
    ["extends Node\n", " this is not a Godot text file"],
    ["", " the file is empty"],
    [Buffer.from("[gd_scene é").subarray(0, -1), "1:11: the file ends inside a character"],
    [Buffer.from(LAMP, "latin1"), "59:20: this is not UTF-8 text"],
  ])("names the place and the cause of bad input %#", (text, message) => {
    expect(() => read(text)).toThrow(`lamp.tscn:${message}`);
  });

  it("sorts keys that are out of order, and says so", () => {
    const { sections, warnings } = read(changed(LAMP, "0.0, 0.50", "0.50, 0.0"));
    expect(sections[3].clip.tracks[0].keys.values).toEqual([2n, 1n]);
    expect(warnings).toEqual([expect.stringContaining("track 0 has keys out of order")]);
  });

  it("either refuses a damaged file or writes it back as it was", () => {
    const place = fc.nat(LAMP.length);
    const junk = fc.string({ unit: fc.constantFrom(...'[]{}()",:=;\\\n-.e09 &'), maxLength: 3 });
    const check = (at, cut, insertion) => {
      const text = LAMP.slice(0, at) + insertion + LAMP.slice(at + cut);
      let file: GodotText;
      try {
        file = read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(Buffer.from(writeGodotText(file.sections, file)).toString()).toBe(text);
    };
    fc.assert(fc.property(place, fc.nat(12), junk, check), { seed: 3, numRuns: 1500 });
  });
});
