import {
  compose2D,
  IDENTITY_2D,
  multiply2D,
  type Transform2D,
} from "../../../math/transform-2d.ts";
import type { Node } from "../../../scene/node.ts";
import { CanvasItem as CanvasNode } from "../../../scene/nodes/canvas-item.ts";
import type { CanvasItem } from "../canvas-items.ts";
import type { DisplaySettings } from "../display-settings.ts";
import type { Rgba, Sampling } from "../pictures.ts";
import { multiplyColors, Properties, WHITE } from "../properties.ts";
import { BLENDS } from "../resources/material.ts";
import { Subject } from "../subject.ts";
import { readStandIn, SHAPE_READERS } from "./shapes.ts";

/** The 2D world, or a CanvasLayer. */
interface Layer {
  readonly order: number;
  readonly transform: Transform2D;
  readonly onScreen: boolean;
  readonly entries: { readonly z: number; readonly item: CanvasItem }[];
  /** A CanvasModulate's colour. */
  tint: Rgba;
}

/** What a 2D node takes from the one above it. */
interface Inherited {
  readonly transform: Transform2D;
  readonly modulate: Rgba;
  readonly z: number;
  readonly sampling: Sampling;
  readonly material?: Properties | undefined;
}

/** A visible 2D node, with all that it inherits applied. */
interface Placed extends Inherited {
  readonly subject: Subject<CanvasNode>;
}

// Index 0 of both means "as the parent".
const FILTERS = [undefined, "nearest", "linear", "nearest", "linear", "nearest", "linear"] as const;
const WRAPS = [undefined, "clamp", "repeat", "mirror"] as const;

/** The 2D items of a scene in the order of painting: by layer, by z index, then by the tree. */
export function captureCanvas(
  root: Node,
  display: DisplaySettings,
  warnings: Set<string>,
): CanvasItem[] {
  const top: Inherited = {
    transform: IDENTITY_2D,
    modulate: WHITE,
    z: 0,
    sampling: display.sampling,
  };
  const layers: Layer[] = [];

  /** Paints what starts a chain of 2D nodes, and looks for more below it. */
  const search = (node: Node, around: Layer): void => {
    if (node.isA("Viewport") && node !== root) return;
    const isLayer = node.isA("CanvasLayer");
    if (isLayer && new Properties(node).isOff("visible")) return;
    const layer = isLayer ? readLayer(new Properties(node)) : around;
    if (isLayer) layers.push(layer);
    if (node instanceof CanvasNode && !(node.parent instanceof CanvasNode)) {
      for (const placed of place(node, top, warnings)) paintTree(placed, layer, warnings);
    }
    for (const child of node.children) search(child, layer);
  };
  const world: Layer = {
    order: 0,
    transform: IDENTITY_2D,
    onScreen: false,
    entries: [],
    tint: WHITE,
  };
  layers.push(world);
  search(root, world);

  return layers
    .sort((a, b) => a.order - b.order)
    .flatMap(({ entries, tint }) =>
      entries
        .sort((a, b) => a.z - b.z)
        .map(({ item }) =>
          tint === WHITE ? item : { ...item, modulate: multiplyColors(tint, item.modulate) },
        ),
    );
}

function readLayer(layer: Properties): Layer {
  const parts = {
    position: layer.vector("offset", [0, 0]),
    rotation: layer.number("rotation", 0),
    scale: layer.vector("scale", [1, 1]),
    skew: 0,
  };
  const isBackdrop = layer.className === "ParallaxBackground";
  return {
    order: layer.number("layer", isBackdrop ? -100 : 1),
    transform: compose2D(parts),
    onScreen: !layer.isOn("follow_viewport_enabled"),
    entries: [],
    tint: WHITE,
  };
}

/** Empty for a node that is hidden, or is no 2D node. */
function place(node: Node, above: Inherited, warnings: Set<string>): Placed[] {
  if (!(node instanceof CanvasNode)) return [];
  const subject = new Subject(node, warnings);
  if (subject.isOff("visible")) return [];
  const isTop = subject.isOn("top_level");
  const placed = {
    subject,
    transform: isTop ? node.transform : multiply2D(above.transform, node.transform),
    modulate: multiplyColors(isTop ? WHITE : above.modulate, subject.vector("modulate", WHITE)),
    z: subject.number("z_index", 0) + (isTop || subject.isOff("z_as_relative") ? 0 : above.z),
    sampling: {
      filter: subject.choice("texture_filter", FILTERS) ?? above.sampling.filter,
      wrap: subject.choice("texture_repeat", WRAPS) ?? above.sampling.wrap,
    },
    material: subject.isOn("use_parent_material") ? above.material : subject.resource("material"),
  };
  return [placed];
}

function childrenOf(parent: Placed, warnings: Set<string>): Placed[] {
  return parent.subject.node.children.flatMap((child) => place(child, parent, warnings));
}

function sortsByY({ subject }: Placed): boolean {
  return subject.isOn("y_sort_enabled");
}

function paintTree(placed: Placed, layer: Layer, warnings: Set<string>): void {
  if (sortsByY(placed)) {
    // Nested sorters merge: all their members are ordered together.
    const gather = (member: Placed): Placed[] =>
      sortsByY(member) ? [member, ...childrenOf(member, warnings).flatMap(gather)] : [member];
    for (const member of gather(placed).sort((a, b) => a.transform[5]! - b.transform[5]!)) {
      if (sortsByY(member)) paint(member, layer);
      else paintTree(member, layer, warnings);
    }
    return;
  }
  const children = childrenOf(placed, warnings);
  const isBehind = ({ subject }: Placed): boolean => subject.isOn("show_behind_parent");
  for (const child of children) if (isBehind(child)) paintTree(child, layer, warnings);
  paint(placed, layer);
  for (const child of children) if (!isBehind(child)) paintTree(child, layer, warnings);
}

function paint(
  { subject, transform, modulate, z, sampling, material }: Placed,
  layer: Layer,
): void {
  if (subject.className === "CanvasModulate") layer.tint = subject.vector("color", WHITE);
  const shape = subject.node.isStandIn
    ? readStandIn(subject)
    : subject.select(SHAPE_READERS)?.(subject);
  if (!shape) return;
  if (material && (material.isUnread || material.className !== "CanvasItemMaterial")) {
    subject.warn(`it is drawn without its ${material.label}`);
  }
  const isTiled = shape.kind === "panel" && shape.stretch === "tile";
  const item: CanvasItem = {
    node: subject.node.path,
    transform: layer.transform === IDENTITY_2D ? transform : multiply2D(layer.transform, transform),
    modulate: multiplyColors(modulate, subject.vector("self_modulate", WHITE)),
    blend: material?.choice("blend_mode", BLENDS) ?? "mix",
    sampling: isTiled ? { ...sampling, wrap: "repeat" } : sampling,
    onScreen: layer.onScreen,
    shape,
  };
  layer.entries.push({ z, item });
}
