import { toRadians } from "../../../math/scalar.ts";
import type { Transform3D } from "../../../math/transform-3d.ts";
import { BLACK, type Properties, WHITE } from "../properties.ts";
import type { Environment, Light } from "../spatial-items.ts";
import type { Subject } from "../subject.ts";

const KINDS = new Map<string, Light["kind"]>([
  ["DirectionalLight3D", "directional"],
  ["OmniLight3D", "omni"],
  ["SpotLight3D", "spot"],
]);
const COLOR_BACKGROUND = 1;
const AmbientSource = { background: 0, disabled: 1, color: 2 } as const;

export function readLight(light: Subject, transform: Transform3D): Light | undefined {
  const kind = light.select(KINDS);
  if (!kind || light.isOn("editor_only")) return undefined;
  return {
    kind,
    node: light.node.path,
    transform,
    color: light.vector("light_color", WHITE),
    energy: light.number("light_energy", 1) * (light.isOn("light_negative") ? -1 : 1),
    // To three.js, a range of 0 would mean no limit.
    range: Math.max(0.001, light.number(`${kind}_range`, 5)),
    attenuation: light.number(`${kind}_attenuation`, 1),
    angle: toRadians(light.number("spot_angle", 45)),
  };
}

/** The plain colours of an Environment. Light from a sky is left to the stage's default. */
export function readEnvironment(environment: Properties): Environment {
  const hasColor = environment.number("background_mode", 0) === COLOR_BACKGROUND;
  const background = hasColor
    ? environment.vector("background_color", BLACK).with(3, 1)
    : undefined;
  const energy = environment.number("ambient_light_energy", 1);
  switch (environment.number("ambient_light_source", AmbientSource.background)) {
    case AmbientSource.background:
      return { background, ambient: background && { color: background, energy } };
    case AmbientSource.disabled:
      return { background, ambient: { color: BLACK, energy } };
    case AmbientSource.color:
      return {
        background,
        ambient: { color: environment.vector("ambient_light_color", BLACK), energy },
      };
    default:
      return { background };
  }
}
