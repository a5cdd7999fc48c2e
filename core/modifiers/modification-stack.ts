import type { Node } from "../scene/node.ts";
import type { SceneObject } from "../scene/scene-object.ts";
import { notModelled } from "./not-modelled.ts";
import { list, type SettingDescription, setting, UNIT_RANGE } from "./settings/description.ts";
import type { BoneDirectory, Settings } from "./settings/settings.ts";
import { SettingsReader } from "./settings/settings-reader.ts";
import { SettingsResource } from "./settings/settings-resource.ts";

type Dimensions = "2D" | "3D";

export function stackSettings(dimensions: Dimensions): SettingDescription[] {
  return [
    setting("enabled", "bool", false),
    setting("strength", "float", 1, { range: UNIT_RANGE, accepts: UNIT_RANGE }),
    ...list({ name: "modification_count" }, "modifications", [
      setting("", "Object", null, {
        refersTo: `SkeletonModification${dimensions}`,
        accessor: "modification",
      }),
    ]),
  ];
}

/** Makes something to run of one modification's settings; nothing if they cannot work. */
type Prepare<Step> = (settings: SettingsReader, className: string) => Step | undefined;

/** A skeleton's view of its `modification_stack`, prepared afresh only after a change. */
export class ModificationStack<Step> {
  /** The enabled modifications that can work, in order. None if the stack is disabled. */
  steps: readonly Step[] = [];
  strength = 1;
  readonly #skeleton: Node & BoneDirectory;
  readonly #dimensions: Dimensions;
  readonly #prepareStep: Prepare<Step>;
  #resource: SceneObject | undefined;
  #watched: Settings[] = [];
  #revision = -1;

  constructor(skeleton: Node & BoneDirectory, dimensions: Dimensions, prepareStep: Prepare<Step>) {
    this.#skeleton = skeleton;
    this.#dimensions = dimensions;
    this.#prepareStep = prepareStep;
  }

  /** Catches up with the resource, and with a revision that grows as the bones or nodes change. */
  update(resource: SceneObject | undefined, skeletonRevision: number): void {
    if (resource === this.#resource && this.#revision === this.#sum(skeletonRevision)) return;
    this.#resource = resource;
    this.#watched = [];
    this.steps = resource ? this.#prepare(resource) : [];
    this.#revision = this.#sum(skeletonRevision);
  }

  #sum(skeletonRevision: number): number {
    let sum = skeletonRevision;
    for (const { revision } of this.#watched) sum += revision;
    return sum;
  }

  #prepare(resource: SceneObject): Step[] {
    const stackClass = `SkeletonModificationStack${this.#dimensions}`;
    if (!(resource instanceof SettingsResource && resource.className === stackClass)) {
      this.#skeleton.warn(`modification_stack is a ${resource.className}, not a ${stackClass}`);
      return [];
    }
    const stack = this.#watch(resource, "modification_stack:");
    this.strength = stack.number("strength");
    const steps: Step[] = [];
    for (let index = 0; index < stack.number("modification_count"); index++) {
      const name = `modifications/${index}`;
      const modification = stack.object(name);
      if (!modification) continue;
      const { className } = modification;
      const fits = className.startsWith(`SkeletonModification${this.#dimensions}`);
      if (!fits || !(modification instanceof SettingsResource)) {
        stack.warn(`${name}: ${notModelled(className)}`);
        continue;
      }
      const settings = this.#watch(modification, `modification_stack:${name}:`);
      if (!stack.boolean("enabled") || !settings.boolean("enabled")) continue;
      const step = this.#prepareStep(settings, className);
      if (step) steps.push(step);
    }
    return steps;
  }

  #watch({ settings }: SettingsResource, place: string): SettingsReader {
    settings.bones = this.#skeleton;
    this.#watched.push(settings);
    return new SettingsReader(settings, this.#skeleton, place);
  }
}
