import { expect, it } from "vitest";
import { documentOf, exported, LAMP } from "../../../tests/support/lamp-document.ts";
import { array } from "../../variant/variant.ts";
import { readSections } from "../storage/sections.ts";
import { importReferences } from "./import-references.ts";

const OTHER = `[gd_scene format=3]
[ext_resource type="Texture2D" path="glow.png" id="7"]
[sub_resource type="Gradient" id="8"]
[node name="Other" type="Node"]
`;
const from = { path: "fx/other.tscn", sections: readSections(documentOf(OTHER, "fx/other.tscn")) };
const glow = { type: "ExtResource", id: "7" };

it("declares another file's resource once, under an id of its own", () => {
  const doc = documentOf();
  const [first, nested] = importReferences(doc, from, [glow, array([glow])]);
  expect(nested).toEqual(array([first]));
  expect(exported(doc).match(/.*glow.*/g)).toEqual([
    `[ext_resource type="Texture2D" path="res://fx/glow.png" id="${first.id}"]`,
  ]);
});

it("refuses a resource that is built into the other file, and writes nothing", () => {
  const doc = documentOf();
  const values = [glow, { type: "SubResource", id: "8" }];
  expect(() => importReferences(doc, from, values)).toThrow("built into fx/other.tscn");
  expect(exported(doc)).toBe(LAMP);
});
