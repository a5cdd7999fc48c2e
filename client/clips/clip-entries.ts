import type { Clip } from "../../core/animation/clip.ts";
import { fullName } from "../../core/animation/library.ts";
import { AnimationMixer } from "../../core/animation/mixer/mixer.ts";
import { AnimationPlayer } from "../../core/animation/player/player.ts";
import { librariesOf } from "../../core/document/list-libraries.ts";
import type { Section } from "../../core/formats/section.ts";
import type { Node } from "../../core/scene/node.ts";
import type { Resource } from "../../core/scene/resource.ts";

/** Where a section is stored. */
export interface SectionAddress {
  readonly path: string;
  readonly sectionId: string;
}

export interface LibraryEntry {
  /** The path of the player or tree that lists it. Undefined in a file with no nodes. */
  readonly player?: string;
  readonly name: string;
  /** Undefined until a player that has no library is given one. */
  readonly source?: SectionAddress;
}

/** An animation that the open file offers. */
export interface ClipEntry {
  /** The same for everyone who opens this clip, from whatever scene, and through a rename. */
  readonly identity: string;
  readonly player?: string;
  /** As the player knows it: `library/shortName`. */
  readonly name: string;
  readonly shortName: string;
  readonly library: LibraryEntry;
  /** The node at rest from which its tracks' paths count. */
  readonly root?: Node;
  readonly source?: SectionAddress;
  readonly clip: Clip;
}

export interface ClipListing {
  readonly libraries: readonly LibraryEntry[];
  readonly entries: readonly ClipEntry[];
}

/** Which clip someone asked for. A link has no identity, and may have no player. */
export type ClipChoice = Pick<ClipEntry, "player" | "name"> & { readonly identity?: string };

export function listClipsOfScene(sceneRoot: Node): ClipListing {
  const libraries: LibraryEntry[] = [];
  const entries: ClipEntry[] = [];
  for (const mixer of sceneRoot.subtree()) {
    // A tree that borrows a player's animations would list them twice.
    const isOwner = mixer instanceof AnimationPlayer || mixer.getText("anim_player") === "";
    if (!(mixer instanceof AnimationMixer) || !isOwner) continue;
    const { path: player, root } = mixer;
    const { names } = mixer.libraries;
    if (names.length === 0 && mixer instanceof AnimationPlayer)
      libraries.push({ player, name: "" });
    for (const libraryName of names) {
      const resource = mixer.libraries.find(libraryName)!;
      const library = { player, name: libraryName, source: addressOf(resource) };
      libraries.push(library);
      for (const shortName of resource.names) {
        const animation = resource.find(shortName)!;
        const name = fullName(libraryName, shortName);
        const source = addressOf(animation);
        const identity = source ? identityOf(source) : `${player}:${name}`;
        entries.push({
          identity,
          player,
          name,
          shortName,
          library,
          root,
          source,
          clip: animation.clip,
        });
      }
    }
  }
  return { libraries, entries };
}

/** For a library or a lone animation, which no player holds. */
export function listClipsOfFile(path: string, sections: readonly Section[]): ClipListing {
  const listed = librariesOf(sections, path).map(({ id, animations }) => {
    const library = { name: "", source: { path, sectionId: id } };
    const entries = animations.flatMap(({ name, clipId, clip }): ClipEntry | [] => {
      if (!clip) return [];
      const source = { path, sectionId: clipId };
      return { identity: identityOf(source), name, shortName: name, library, source, clip };
    });
    return { library, entries };
  });
  return {
    libraries: listed.map(({ library }) => library),
    entries: listed.flatMap(({ entries }) => entries),
  };
}

export function findEntry(
  entries: readonly ClipEntry[],
  choice: ClipChoice | undefined,
): ClipEntry | undefined {
  if (!choice) return undefined;
  const { player, name, identity } = choice;
  const same = entries.filter((entry) =>
    identity ? entry.identity === identity : entry.name === name,
  );
  const inPlayer = same.filter((entry) => entry.player === player);
  return inPlayer.find((entry) => entry.name === name) ?? inPlayer[0] ?? same[0];
}

/** What a scene opens on: what it autoplays, or else the animation that shows the most. */
export function suggestEntry(entries: readonly ClipEntry[]): ClipEntry | undefined {
  const isAutoplayed = ({ root, player = "", name }: ClipEntry): boolean =>
    name !== "RESET" && root?.scene?.root.findNode(player)?.getText("autoplay") === name;
  const keyCount = ({ name, clip }: ClipEntry): number =>
    name === "RESET" ? -1 : clip.tracks.reduce((sum, { keys }) => sum + keys.times.length, 0);
  return entries.find(isAutoplayed) ?? entries.toSorted((a, b) => keyCount(b) - keyCount(a))[0];
}

function addressOf({ origin }: Resource): SectionAddress | undefined {
  return origin?.sectionId === undefined
    ? undefined
    : { path: origin.path, sectionId: origin.sectionId };
}

function identityOf({ path, sectionId }: SectionAddress): string {
  return `${path}::${sectionId}`;
}
