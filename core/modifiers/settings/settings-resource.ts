import { Resource } from "../../scene/resource.ts";
import type { Method } from "../../scene/scene-object.ts";
import type { Variant } from "../../variant/variant.ts";
import { findAccessor } from "./accessors.ts";
import type { SettingDescription } from "./description.ts";
import { Settings } from "./settings.ts";

/** A resource that is nothing but described settings. Several skeletons may share one. */
export class SettingsResource extends Resource {
  readonly settings: Settings;

  constructor(className: string, descriptions: readonly SettingDescription[]) {
    super(className);
    this.settings = new Settings(descriptions);
  }

  override get(property: string): Variant | undefined {
    return this.settings.describe(property) ? this.settings.get(property) : super.get(property);
  }

  override store(property: string, value: Variant): void {
    if (!this.settings.store(property, value)) super.store(property, value);
  }

  override findMethod(name: string): Method | undefined {
    return findAccessor(this, this.settings.descriptions, name);
  }
}
