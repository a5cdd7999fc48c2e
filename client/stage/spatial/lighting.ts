import {
  type Camera,
  DirectionalLight,
  Group,
  HemisphereLight,
  PointLight,
  SpotLight,
} from "three";
import type { Frame } from "../../../core/preview/frame/frame.ts";
import type { Light } from "../../../core/preview/frame/spatial-items.ts";
import { setColor } from "./surface-material.ts";

type Lamp = DirectionalLight | PointLight | SpotLight;

const LAMPS = { directional: DirectionalLight, omni: PointLight, spot: SpotLight } as const;
/** The intensity at which three.js shows a surface in its own colour, as Godot's energy of 1 does. */
const FULL = Math.PI;
const KEY_ENERGY = 0.68;
/** Beside the default key light, and beside a scene's own lights. */
const FILL_ENERGY = { unlit: 0.4, lit: 0.22 };

/** A frame's lights, or else a key light over the viewer's shoulder and a soft sky. */
export class Lighting extends Group {
  readonly #fill = new HemisphereLight();
  readonly #key = new DirectionalLight(0xfff8ee, KEY_ENERGY * FULL);
  readonly #lamps: Lamp[] = [];

  constructor() {
    super();
    this.add(this.#fill, this.#key);
  }

  update({ lights, environment }: Frame, camera: Camera): void {
    const isUnlit = lights.length === 0;
    this.#key.visible = isUnlit;
    this.#key.position.set(-0.6, 0.7, 0.6).transformDirection(camera.matrixWorld);
    const ambient = isUnlit ? undefined : environment?.ambient;
    setColor(this.#fill.color, ambient?.color ?? [0.94, 0.97, 1]);
    setColor(this.#fill.groundColor, ambient?.color ?? [0.62, 0.59, 0.57]);
    this.#fill.intensity = FULL * (ambient?.energy ?? FILL_ENERGY[isUnlit ? "unlit" : "lit"]);
    for (const lamp of this.#lamps.splice(lights.length)) lamp.removeFromParent();
    for (const [index, light] of lights.entries()) aim(this.#lampFor(light, index), light);
  }

  #lampFor({ kind }: Light, index: number): Lamp {
    const old = this.#lamps[index];
    if (old?.constructor === LAMPS[kind]) return old;
    old?.removeFromParent();
    const lamp = new LAMPS[kind]();
    this.#lamps[index] = lamp;
    this.add(lamp);
    return lamp;
  }
}

function aim(lamp: Lamp, light: Light): void {
  const { transform } = light;
  setColor(lamp.color, light.color);
  lamp.intensity = light.energy * FULL;
  lamp.position.fromArray(transform, 9);
  if ("target" in lamp) {
    lamp.target.position.set(-transform[2]!, -transform[5]!, -transform[8]!).add(lamp.position);
    lamp.target.updateMatrixWorld();
  }
  if (lamp instanceof DirectionalLight) return;
  lamp.distance = light.range;
  lamp.decay = light.attenuation;
  if (lamp instanceof SpotLight) {
    lamp.angle = Math.min(light.angle, Math.PI / 2);
    lamp.penumbra = 1;
  }
}
