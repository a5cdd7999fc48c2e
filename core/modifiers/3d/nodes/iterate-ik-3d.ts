import { Vec3 } from "../../../math/mutable/vec3.ts";
import { Node3D } from "../../../scene/nodes/node-3d.ts";
import type { Bone } from "../../../scene/nodes/skeleton-3d.ts";
import type { Method } from "../../../scene/scene-object.ts";
import { linkedNode } from "../../linked-node.ts";
import type { SettingsReader } from "../../settings/settings-reader.ts";
import { readChain, readOffsetSource, readTail } from "../bone-settings.ts";
import type { Step } from "../pass.ts";
import { sweepCcd } from "../solvers/ccd.ts";
import { Chain, type ChainShape } from "../solvers/chain.ts";
import { sweepFabrik } from "../solvers/fabrik.ts";
import { type Iteration, solveChain } from "../solvers/iterate.ts";
import { WorkingPose } from "../working-pose.ts";
import { ChainModifier3D } from "./chain-modifier-3d.ts";
import { ITERATE_IK_SETTINGS, readJointLimits } from "./iterate-ik-settings.ts";

/** A setting's chain, which outlives a change of settings as long as its layout stays. */
interface Memory {
  readonly chain: Chain;
  readonly layout: string;
  isStarted: boolean;
}

const targetPoint = new Vec3();

/** CCDIK3D and FABRIK3D, which differ only in their sweep. */
export class IterateIK3D extends ChainModifier3D {
  #memories: (Memory | undefined)[] = [];

  constructor(className: string, name: string) {
    super(className, name, ITERATE_IK_SETTINGS);
  }

  override findMethod(name: string): Method | undefined {
    if (name !== "reset") return super.findMethod(name);
    return () => {
      this.activated();
      return null;
    };
  }

  /** Starts every chain afresh from the stored poses. */
  protected override activated(): void {
    const { skeleton } = this;
    if (!skeleton?.scene) return;
    this.refresh();
    const pose = new WorkingPose(skeleton.bones);
    pose.load(skeleton.poses);
    for (const memory of this.#memories) {
      if (!memory) continue;
      memory.chain.restart(pose);
      memory.isStarted = true;
    }
  }

  protected prepare(settings: SettingsReader, bones: readonly Bone[]): Step[] {
    const isDeterministic = settings.boolean("deterministic");
    const iteration: Iteration = {
      sweep: this.className === "CCDIK3D" ? sweepCcd : sweepFabrik,
      maxIterations: settings.number("max_iterations"),
      minDistance: settings.number("min_distance"),
      maxTurn: Math.max(0, settings.number("angular_delta_limit")),
    };
    const items = settings.items("settings", settings.number("setting_count"));
    this.#memories = items.map((item, index) => {
      const shape = readShape(settings, item, bones);
      return shape && recall(this.#memories[index], shape);
    });
    return this.#memories.flatMap((memory, index): Step[] => {
      if (!memory) return [];
      const target = linkedNode(items[index]!, "target_node", Node3D);
      const step: Step = (pass) => {
        if (isDeterministic || pass.isEntry || !memory.isStarted) memory.chain.restart(pass.pose);
        memory.isStarted = true;
        if (target)
          solveChain(pass.pose, memory.chain, pass.locate(target, targetPoint), iteration);
      };
      return [step];
    });
  }
}

function readShape(
  settings: SettingsReader,
  item: SettingsReader,
  skeleton: readonly Bone[],
): ChainShape | undefined {
  const bones = readChain(item, skeleton);
  if (bones.length === 0) return undefined;
  return {
    bones,
    limits: item.items("joints", bones.length).map(readJointLimits),
    tail: item.boolean("extend_end_bone") ? readTail(item) : undefined,
    offsets: readOffsetSource(settings),
  };
}

function recall(memory: Memory | undefined, shape: ChainShape): Memory {
  const { bones, limits, tail, offsets } = shape;
  // A tail that is measured from the pose is read in every pass, so its direction may change.
  const tailLayout = offsets === "rest" ? tail?.direction : tail !== undefined;
  const layout = JSON.stringify([bones, limits.map(({ hinge }) => hinge), offsets, tailLayout]);
  if (memory?.layout !== layout) return { chain: new Chain(shape), layout, isStarted: false };
  memory.chain.shape = shape;
  return memory;
}
