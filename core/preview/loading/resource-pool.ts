import { Animation } from "../../animation/animation.ts";
import type { Clip, Track } from "../../animation/clip.ts";
import { isModelPath } from "../../formats/project-file.ts";
import { resolveExternalPath } from "../../formats/references.ts";
import { resourceIdOf, resourceTypeOf, type Section } from "../../formats/section.ts";
import type { Resource } from "../../scene/resource.ts";
import { InputError } from "../../variant/input-error.ts";
import { asBoolean, asText } from "../../variant/read.ts";
import { isCompound, type ResourceReference, type Variant } from "../../variant/variant.ts";
import { createResource } from "./classes.ts";
import type { ProjectFiles } from "./project-files.ts";
import { soundLength } from "./sound-length.ts";

/** Where a value stands: in which file, and in which instance of a scene. */
export interface Place {
  readonly path: string;
  /** That instance's own copies of the resources that are local to their scene. */
  readonly locals: Map<string, Resource>;
}

const TAGS = { ExtResource: "ext_resource", SubResource: "sub_resource" } as const;

/** The resources of one running scene. Each is made when something first refers to it. */
export class ResourcePool {
  readonly #files: ProjectFiles;
  readonly #maxNesting: number;
  readonly #shared = new Map<string, Resource>();
  readonly #animations: { readonly animation: Animation; readonly place: Place }[] = [];
  readonly #indices = new WeakMap<readonly Section[], ReadonlyMap<string, Section>>();
  #depth = 0;

  constructor(files: ProjectFiles, maxNesting: number) {
    this.#files = files;
    this.#maxNesting = maxNesting;
  }

  /** `value` with an object for each reference in it; the very same value if it has none. */
  resolve(value: Variant, place: Place): Variant {
    if (!isCompound(value)) return value;
    if ("id" in value) return this.#follow(value, place)?.asValue ?? null;
    if (value.type === "Array") {
      const items = this.#resolveAll(value.items, place);
      return items === value.items ? value : { ...value, items };
    }
    if (value.type !== "Dictionary") return value;
    const flat = value.entries.flat();
    const resolved = this.#resolveAll(flat, place);
    if (resolved === flat) return value;
    const entries = value.entries.map((_, i) => [resolved[2 * i]!, resolved[2 * i + 1]!] as const);
    return { ...value, entries };
  }

  /** The section that a reference in the file at `path` names. */
  sectionOf({ type, id }: ResourceReference, path: string): Section | undefined {
    const sections = this.#files.sectionsOf(path);
    const index =
      this.#indices.get(sections) ??
      new Map(sections.map((section) => [`${section.tag} ${resourceIdOf(section)}`, section]));
    this.#indices.set(sections, index);
    return index.get(`${TAGS[type]} ${id}`);
  }

  /** The resource that a whole file is. `className` serves for one that does not state its own. */
  load(path: string, className: string, locals: Place["locals"] = new Map()): Resource {
    // A model that is imported as an animation library stands for the library of its clips.
    const isLibraryOfModel = className === "AnimationLibrary" && isModelPath(path);
    const main = this.#files
      .sectionsOf(path)
      .findLast((section) =>
        isLibraryOfModel
          ? resourceTypeOf(section, undefined) === className
          : section.tag === "resource",
      );
    if (main) return this.#build(main, { path, locals });
    const known = this.#shared.get(path);
    if (known) return known;
    const file = this.#files.get(path);
    const resource = createResource(className);
    resource.origin = { path, isBuiltIn: false };
    resource.store("resource_path", `res://${path}`);
    if (file?.kind === "script") resource.store("script/source", file.text);
    const length = file?.kind === "blob" ? soundLength(path, file.bytes) : undefined;
    if (length) resource.store("length", length);
    this.#shared.set(path, resource);
    return resource;
  }

  replaceClip(path: string, sectionId: string, clip: Clip): void {
    for (const { animation, place } of this.#animations) {
      if (place.path !== path || animation.origin?.sectionId !== sectionId) continue;
      animation.clip = this.#resolveClip(clip, place);
    }
  }

  #follow(reference: ResourceReference, place: Place): Resource | undefined {
    const section = this.sectionOf(reference, place.path);
    if (!section || reference.type === "SubResource") return section && this.#build(section, place);
    const path = resolveExternalPath(place.path, section);
    const className = asText(section.attributes.get("type")) ?? "Resource";
    return path === undefined ? undefined : this.load(path, className, place.locals);
  }

  #build(section: Section, place: Place): Resource {
    const { path } = place;
    const isLocal = asBoolean(section.properties.get("resource_local_to_scene"));
    const made = isLocal ? place.locals : this.#shared;
    const key = `${path}::${section.id}`;
    const known = made.get(key);
    if (known) return known;
    const [header] = this.#files.sectionsOf(path);
    const resource = createResource(resourceTypeOf(section, header) ?? "Resource");
    resource.origin = { path, sectionId: section.id, isBuiltIn: section.tag !== "resource" };
    // It is listed before it is filled, so that resources may refer to one another.
    made.set(key, resource);
    try {
      if (++this.#depth > this.#maxNesting) {
        throw new InputError(`${path}: resources are nested more than ${this.#maxNesting} deep`);
      }
      this.#fill(resource, section, place);
    } finally {
      this.#depth--;
    }
    return resource;
  }

  #fill(resource: Resource, { properties, clip }: Section, place: Place): void {
    for (const [name, value] of properties) resource.store(name, this.resolve(value, place));
    if (!(resource instanceof Animation)) return;
    if (clip) resource.clip = this.#resolveClip(clip, place);
    this.#animations.push({ animation: resource, place });
  }

  /** Tracks without references stay the same objects, and so share what is compiled from them. */
  #resolveClip(clip: Clip, place: Place): Clip {
    const tracks = clip.tracks.map((track): Track => {
      if (track.keys.values instanceof Float32Array) return track;
      const values = this.#resolveAll(track.keys.values, place);
      return values === track.keys.values ? track : { ...track, keys: { ...track.keys, values } };
    });
    return tracks.every((track, i) => track === clip.tracks[i]) ? clip : { ...clip, tracks };
  }

  #resolveAll(values: readonly Variant[], place: Place): readonly Variant[] {
    const resolved = values.map((value) => this.resolve(value, place));
    return resolved.every((value, i) => Object.is(value, values[i])) ? values : resolved;
  }
}
