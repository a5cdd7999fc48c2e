import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { itWithShared, SHARED } from "../../tests/support/shared-material.ts";
import { Animation } from "./animation.ts";
import { AnimationPlayer } from "./player/player.ts";

const read = (name) => readFileSync(path.join(SHARED, "reference", `${name}.txt`), "utf8");
const names = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
const snakeCase = (name) => name.replace(/\B[A-Z]/g, "_$&").toLowerCase();

itWithShared("has every method and property of Godot's reference", () => {
  for (const object of [new Animation(), new AnimationPlayer()]) {
    const text = read(object.className);
    const methods = names(text, /^public \S+ (\w+)\(/gm).map(snakeCase);
    const properties = names(text, /^public \S+ (\w+) \{/gm).map(snakeCase);
    expect(Math.min(methods.length, properties.length)).toBeGreaterThan(2);
    expect(methods.filter((name) => !object.findMethod(name))).toEqual([]);
    expect(properties.filter((name) => object.get(name) === undefined)).toEqual([]);
  }
  const [text, mixer] = [read("AnimationMixer"), new AnimationPlayer()];
  const methods = names(text, /^(?: +• )?\S+ ([a-z]\w+)\(.*\)(?: const)?(?: 🔗)?$/gm);
  const properties = names(text, /^\S+ ([a-z_]+) = .* 🔗$/gm);
  expect(Math.min(methods.length, properties.length)).toBeGreaterThan(8);
  expect(methods.filter((name) => !mixer.findMethod(name))).toEqual([]);
  expect(properties.filter((name) => mixer.get(name) === undefined)).toEqual([]);
});
