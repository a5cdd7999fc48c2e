import { type Clip, type Track, UpdateMode } from "../../animation/clip.ts";
import { searchForward } from "../../animation/sampling/search.ts";
import { TrackSampler } from "../../animation/sampling/track-sampler.ts";
import { nodePathOf, resourceIdOf, type Section } from "../../formats/section.ts";
import { Node } from "../../scene/node.ts";
import { parseNodePath } from "../../scene/node-path.ts";
import { asBoolean, asText, field } from "../../variant/read.ts";
import { isCompound, type Variant } from "../../variant/variant.ts";
import { SavedObject } from "./saved-object.ts";

/** A property that a `RESET` track drives, in a node or resource of the same file. */
export interface Reset {
  readonly section: Section;
  readonly subnames: readonly string[];
  readonly wanted: Variant;
  readonly present: Variant | undefined;
}

type FindResource = (reference: Variant | undefined) => Section | undefined;

const NODE_PARTS: Readonly<Record<string, string>> = {
  position_3d: "position",
  rotation_3d: "quaternion",
  scale_3d: "scale",
};

/** By the node's path and the property's. */
export function listResets(sections: readonly Section[]): Map<string, Reset> {
  const embedded = sections.filter(({ tag }) => tag === "sub_resource");
  const byId = new Map(embedded.map((section) => [resourceIdOf(section), section]));
  const findResource: FindResource = (value) =>
    isCompound(value) && value.type === "SubResource" ? byId.get(value.id) : undefined;
  const nodes = outline(sections);
  const resets = new Map<string, Reset>();
  for (const [mixer, section] of nodes) {
    const clip = resetClipOf(section, findResource);
    const root = clip && mixer.findNode(asText(section.properties.get("root_node")) ?? "..");
    if (!clip || !root) continue;
    for (const track of clip.tracks) {
      const node = root.findNode(parseNodePath(track.path).node);
      const address = node && propertyOf(track, nodes.get(node)!);
      const wanted = address ? firstValue(clip, track) : null;
      if (!node || !address || wanted === null) continue;
      const place = descend(nodes.get(node)!, address, findResource);
      const present = new SavedObject(place.section).read(place.subnames);
      resets.set([node.path, ...address].join(":"), { ...place, wanted, present });
    }
  }
  return resets;
}

/** The file's own nodes, with no more than it takes to follow a path. */
function outline(sections: readonly Section[]): Map<Node, Section> {
  const nodes = new Map<Node, Section>();
  const byPath = new Map<string | undefined, Node>();
  for (const section of sections.filter(({ tag }) => tag === "node")) {
    const node = new Node("Node", asText(section.attributes.get("name")));
    node.owner = byPath.get(".");
    node.store("unique_name_in_owner", section.properties.get("unique_name_in_owner") ?? false);
    byPath.get(asText(section.attributes.get("parent")))?.addChild(node);
    byPath.set(nodePathOf(section), node);
    nodes.set(node, section);
  }
  return nodes;
}

function resetClipOf({ properties }: Section, findResource: FindResource): Clip | undefined {
  const switches = ["reset_on_save", "active", "playback_active"];
  if (switches.some((name) => asBoolean(properties.get(name)) === false)) return undefined;
  const library = findResource(
    properties.get("libraries/") ?? field(properties.get("libraries"), ""),
  );
  return findResource(field(library?.properties.get("_data"), "RESET"))?.clip;
}

function propertyOf({ type, path, enabled }: Track, { properties }: Section): string[] | undefined {
  const { subnames } = parseNodePath(path);
  const [name] = subnames;
  if (!enabled) return undefined;
  if (type === "value" || type === "bezier") return name === undefined ? undefined : [...subnames];
  if (type === "blend_shape") return [`blend_shapes/${name}`];
  const part = NODE_PARTS[type];
  if (!part || name === undefined) return part ? [part] : undefined;
  const bone = [...properties].find(
    ([key, value]) => /^bones\/\d+\/name$/.test(key) && value === name,
  );
  return bone && [bone[0].replace(/name$/, type.replace("_3d", ""))];
}

/** What a seek to 0 writes; null for nothing. */
function firstValue(clip: Clip, track: Track): Variant {
  const isDiscrete = track.type === "value" && track.updateMode === UpdateMode.discrete;
  if (isDiscrete && searchForward(track.keys.times, 0) < 0) return null;
  return new TrackSampler(clip, track).valueAt(0);
}

/** Follows `material:albedo_color` into the material's own section. */
function descend(
  section: Section,
  subnames: readonly string[],
  findResource: FindResource,
): Pick<Reset, "section" | "subnames"> {
  const resource = subnames.length > 1 && findResource(section.properties.get(subnames[0]!));
  return resource ? descend(resource, subnames.slice(1), findResource) : { section, subnames };
}
