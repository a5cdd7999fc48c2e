import { Affine3D } from "../../../math/mutable/affine-3d.ts";
import { Vec3 } from "../../../math/mutable/vec3.ts";
import { EPSILON } from "../../../math/scalar.ts";
import { type MethodTable, methodFrom } from "../../../scene/method-table.ts";
import { Node3D } from "../../../scene/nodes/node-3d.ts";
import type { Bone } from "../../../scene/nodes/skeleton-3d.ts";
import type { Method } from "../../../scene/scene-object.ts";
import type { Variant } from "../../../variant/variant.ts";
import { linkedNode } from "../../linked-node.ts";
import type { SettingsReader } from "../../settings/settings-reader.ts";
import { readBone } from "../bone-settings.ts";
import { worldPositionOf, worldTransformOf } from "../node-space.ts";
import type { Pass, Step } from "../pass.ts";
import { Aim, type Gaze, solveLookAt } from "../solvers/look-at.ts";
import { LookAtTransition } from "../solvers/look-at-transition.ts";
import { LOOK_AT_SETTINGS, OriginFrom, readGaze, readTiming } from "./look-at-settings.ts";
import { SkeletonModifier3D } from "./skeleton-modifier-3d.ts";

/** Where the line of sight starts: a point of a bone, of a node, or else of the base frame. */
interface Origin {
  readonly bone: number | undefined;
  readonly node: Node3D | undefined;
  readonly offset: Vec3;
}

const baseFrame = new Affine3D();
const originFrame = new Affine3D();
const start = new Vec3();
const sight = new Vec3();

export class LookAtModifier3D extends SkeletonModifier3D {
  static readonly #methods: MethodTable<LookAtModifier3D> = {
    get_interpolation_remaining: (self) => self.#transition.remaining * self.getNumber("duration"),
    // As documented; Godot 4.6 itself answers the opposite.
    is_interpolating: (self) => self.#transition.remaining > 0,
    is_target_within_limitation: (self) => self.#aim.isWithinLimits,
  };

  readonly #aim = new Aim();
  readonly #transition = new LookAtTransition();

  constructor(className: string, name: string) {
    super(className, name, LOOK_AT_SETTINGS);
  }

  override store(property: string, value: Variant): void {
    const oldTarget = property === "target_node" ? this.getText(property) : undefined;
    super.store(property, value);
    if (oldTarget !== undefined && oldTarget !== this.getText(property)) {
      this.#transition.begin(this.getNumber("duration"));
    } else if (property === "duration" && this.getNumber(property) < EPSILON) {
      this.#transition.remaining = 0;
    }
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(LookAtModifier3D.#methods, this, name) ?? super.findMethod(name);
  }

  protected prepare(settings: SettingsReader, bones: readonly Bone[]): Step[] {
    const gaze = readGaze(settings, bones);
    if (!gaze) return [];
    const target = linkedNode(settings, "target_node", Node3D);
    const origin = readOrigin(settings, bones);
    const timing = readTiming(settings);
    const aim = this.#aim;
    const step: Step = (pass) => {
      if (target) solveLookAt(pass.pose, gaze, lineOfSight(pass, gaze, origin, target), aim);
      else {
        pass.pose.rotation(gaze.bone, aim.rotation);
        aim.isWithinLimits = true;
      }
      this.#transition.influence = this.influence;
      this.#transition.apply(pass.pose, gaze, timing, aim, pass.delta);
    };
    return [step];
  }
}

function readOrigin(settings: SettingsReader, bones: readonly Bone[]): Origin {
  const from = settings.number("origin_from");
  return {
    bone: from === OriginFrom.bone ? readBone(settings, bones, "origin_bone") : undefined,
    node:
      from === OriginFrom.node ? linkedNode(settings, "origin_external_node", Node3D) : undefined,
    offset: new Vec3().read(settings.components("origin_offset")),
  };
}

/** From the origin to the target, as a unit vector in the axes of the bone's parent. */
function lineOfSight({ pose, world }: Pass, gaze: Gaze, origin: Origin, target: Node3D): Vec3 {
  pose.global(pose.parentOf(gaze.bone), baseFrame).placeIn(world);
  if (origin.node) worldTransformOf(origin.node, originFrame);
  else if (origin.bone !== undefined) pose.global(origin.bone, originFrame).placeIn(world);
  else {
    baseFrame.applyToPoint(pose.offset(gaze.bone, gaze.base, originFrame.copy(baseFrame).origin));
  }
  sight.between(
    originFrame.applyToPoint(start.copy(origin.offset)),
    worldPositionOf(target, sight),
  );
  // Godot's single precision finds a target exactly on the origin where ours leaves a residue.
  if (sight.isZero()) return sight.set(0, 0, 0);
  return baseFrame.orthonormalize().applyTransposed(sight).normalize();
}
