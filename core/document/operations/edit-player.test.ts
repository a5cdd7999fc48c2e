import { expect, it } from "vitest";
import { changed, documentOf, exported, LAMP } from "../../../tests/support/lamp-document.ts";
import { readSections } from "../storage/sections.ts";
import { followAnimations, setAutoplay, setBlendTime, setNext } from "./edit-player.ts";

const LISTING = '"": SubResource("AnimationLibrary_main")\n}\n';

function linkedPlayer() {
  const doc = documentOf();
  const { id } = readSections(doc).find(({ attributes }) => attributes.get("name") === "Player");
  setAutoplay(doc, id, "swing");
  setNext(doc, id, "swing", "blink");
  setBlendTime(doc, id, { from: "blink", to: "swing", seconds: 0.25 });
  return { doc, id };
}

it("follows a renamed animation in autoplay, next and blend times", () => {
  const { doc, id } = linkedPlayer();
  followAnimations(doc, id, (name) => (name === "swing" ? "sway" : name));
  const lines =
    'autoplay = "sway"\nnext/sway = &"blink"\nblend_times = [&"blink", &"sway", 0.25]\n';
  expect(exported(doc)).toBe(changed(LAMP, LISTING, LISTING + lines));
});

it("leaves no trace of a deleted animation, or of a blend time of 0", () => {
  const { doc, id } = linkedPlayer();
  setBlendTime(doc, id, { from: "blink", to: "blink", seconds: 0 });
  followAnimations(doc, id, (name) => (name === "swing" ? "" : name));
  expect(exported(doc)).toBe(LAMP);
});

it.each([-1, Number.NaN])("refuses a blend time of %d", (seconds) => {
  const { doc, id } = linkedPlayer();
  expect(() => setBlendTime(doc, id, { from: "a", to: "b", seconds })).toThrow("a blend time");
});
