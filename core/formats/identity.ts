// How to recognise a section or track in another version of its file, for `pairUp`.
import type { Track } from "../animation/clip.ts";
import { asText } from "../variant/read.ts";
import { formatLiteral } from "./godot-text/format-value.ts";
import { nodePathOf, resourceIdOf, type Section } from "./section.ts";

const CONNECTION_ENDS = ["signal", "from", "to", "method", "path"];

/** What a file itself calls a section: a resource's id, a node's path, a connection's ends. */
export function sectionIdentity(section: Section): string {
  if (section.tag === "node") return `node ${nodePathOf(section)}`;
  const ends = (): string =>
    CONNECTION_ENDS.map((name) => asText(section.attributes.get(name))).join();
  return `${section.tag} ${resourceIdOf(section) ?? ends()}`;
}

/** The number that Godot 4.6 gives a node, which outlasts renaming. */
export function uniqueNodeId(section: Section): string | undefined {
  const id = section.attributes.get("unique_id");
  return id === undefined ? undefined : formatLiteral(id);
}

export function trackIdentity(track: Track): string {
  return `${track.type} ${track.path}`;
}
