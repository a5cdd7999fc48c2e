import { readFile } from "node:fs/promises";
import path from "node:path";
import type { Clip } from "../../core/animation/clip.ts";
import { type Model, readModel } from "../../core/formats/gltf/read-model.ts";
import { nodePathOf, resourceIdOf, type Section } from "../../core/formats/section.ts";
import { asText } from "../../core/variant/read.ts";
import type { ResourceReference, Variant } from "../../core/variant/variant.ts";
import { readFromFolder } from "../../server/cli/project-folder.ts";
import { SHARED } from "./shared-material.ts";

const CORPUS = path.join(SHARED, "corpus");

export async function readCorpusModel(file: string): Promise<Model> {
  return readModel(file, await readFile(path.join(CORPUS, file)), readFromFolder(CORPUS));
}

/** The class of each node below the root, by path. */
export function nodesOf(model: Model): Record<string, string | undefined> {
  const nodes = model.sections.filter((section) => section.attributes.has("parent"));
  return Object.fromEntries(nodes.map((node) => [nodePathOf(node), typeOf(node)]));
}

export function propertiesAt(model: Model, nodePath: string): Record<string, Variant> {
  const node = model.sections.find((each) => each.tag === "node" && nodePathOf(each) === nodePath);
  return Object.fromEntries(node!.properties);
}

export function resourceOf(model: Model, reference: Variant | undefined): Section {
  const { id } = reference as ResourceReference;
  return model.sections.find((section) => resourceIdOf(section) === id)!;
}

/** The names of the bones of each skeleton, by its path. */
export function boneNamesOf(model: Model): Record<string, Variant[]> {
  const skeletons = model.sections.filter((section) => typeOf(section) === "Skeleton3D");
  const namesOf = ({ properties }: Section): Variant[] =>
    [...properties].filter(([key]) => key.endsWith("/name")).map(([, name]) => name);
  return Object.fromEntries(skeletons.map((node) => [nodePathOf(node), namesOf(node)]));
}

export function clipsOf(model: Model): Map<string, Clip> {
  return new Map(
    model.sections.flatMap(({ clip, properties }) =>
      clip ? [[asText(properties.get("resource_name"))!, clip]] : [],
    ),
  );
}

function typeOf(section: Section): string | undefined {
  return asText(section.attributes.get("type"));
}
