import { Node3D } from "../../../scene/nodes/node-3d.ts";
import { type Bone, Skeleton3D } from "../../../scene/nodes/skeleton-3d.ts";
import type { Method } from "../../../scene/scene-object.ts";
import type { Variant } from "../../../variant/variant.ts";
import { findAccessor } from "../../settings/accessors.ts";
import { type SettingDescription, setting, UNIT_RANGE } from "../../settings/description.ts";
import { type BoneDirectory, Settings } from "../../settings/settings.ts";
import { type Reading, SettingsReader } from "../../settings/settings-reader.ts";
import type { Step } from "../pass.ts";

export const MODIFIER_SETTINGS: readonly SettingDescription[] = [
  setting("active", "bool", true, { getter: "is_active" }),
  setting("influence", "float", 1, { range: UNIT_RANGE }),
];

/** Turns its settings into steps when they change, so that a pass only has to run those. */
export abstract class SkeletonModifier3D extends Node3D {
  isActive = true;
  influence = 1;
  protected readonly settings: Settings;
  #steps: readonly Step[] = [];
  #readings: readonly Reading[] = [];
  #revision = -1;

  constructor(className: string, name: string, descriptions: readonly SettingDescription[]) {
    super(className, name);
    this.settings = new Settings(descriptions);
  }

  protected get skeleton(): Skeleton3D | undefined {
    return this.parent instanceof Skeleton3D ? this.parent : undefined;
  }

  /** For the skeleton: its bones or the scene's nodes have changed. Problems are reported now. */
  bind(bones: BoneDirectory): void {
    this.settings.bones = bones;
    this.#revision = -1;
    this.refresh();
  }

  readonly step: Step = (pass) => {
    this.refresh();
    for (const step of this.#steps) step(pass);
  };

  override ready(): void {
    if (!this.skeleton) this.warn(`a ${this.className} acts only as a child of a Skeleton3D`);
  }

  override enter(): void {
    this.skeleton?.markPosed();
  }

  override leave(): void {
    this.skeleton?.markPosed();
  }

  override get(property: string): Variant | undefined {
    return this.settings.describe(property) ? this.settings.get(property) : super.get(property);
  }

  override store(property: string, value: Variant): void {
    const isCurrent = this.#revision === this.settings.revision;
    if (!this.settings.store(property, value)) super.store(property, value);
    else if (property === "influence") {
      this.influence = Number(this.settings.stored("influence"));
      // Often animated, and no step is made of it.
      if (isCurrent) this.#revision = this.settings.revision;
    } else if (property === "active" && this.isActive !== this.getBoolean("active")) {
      this.isActive = !this.isActive;
      if (this.isActive) this.activated?.();
      this.skeleton?.markPosed();
    }
  }

  override findMethod(name: string): Method | undefined {
    if (name === "get_skeleton") return () => this.skeleton?.asValue ?? null;
    if (name === "clear_settings" && this.settings.describe("setting_count")) {
      return () => {
        this.store("setting_count", 0n);
        return null;
      };
    }
    return findAccessor(this, this.settings.descriptions, name) ?? super.findMethod(name);
  }

  /** Called when `active` turns on. */
  protected activated?(): void;

  /** A step for each setting that can work, and a warning for each that cannot. */
  protected abstract prepare(settings: SettingsReader, bones: readonly Bone[]): Step[];

  protected refresh(): void {
    if (this.#revision === this.settings.revision && this.#readings.every(stillHolds)) return;
    const settings = new SettingsReader(this.settings, this);
    this.#steps = this.prepare(settings, this.skeleton!.bones);
    this.#readings = settings.readings;
    this.#revision = this.settings.revision;
  }
}

function stillHolds({ resource, property, value }: Reading): boolean {
  return Object.is(resource.get(property), value);
}
