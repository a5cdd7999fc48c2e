import { NameScope } from "../formats/gltf/names.ts";
import { libraryFile, resourceFile } from "../formats/library-file.ts";
import { referenceFinder } from "../formats/map-references.ts";
import type { ReadProjectFile } from "../formats/project-file.ts";
import { resolveExternalPath } from "../formats/references.ts";
import { ResourceBundle, type SourceFile } from "../formats/resource-bundle.ts";
import type { Section } from "../formats/section.ts";
import { InputError } from "../variant/input-error.ts";
import type { Variant } from "../variant/variant.ts";
import { NotFoundError } from "./errors.ts";
import { type Library, librariesOf, listedLibraries } from "./list-libraries.ts";

/** With neither, every animation that a file holds or that its players list. */
export interface AnimationChoice {
  /** A library's section. */
  readonly libraryId?: string;
  readonly animation?: string;
}

export interface FoundAnimation {
  /** What `AnimationPlayer.play` takes: "library/name" for all but the default library. */
  readonly name: string;
  readonly ownName: string;
  readonly file: SourceFile;
  readonly section: Section;
}

/** The chosen animations of a file, wherever each is kept. One whose file is missing gives a warning. */
export async function findAnimations(
  file: SourceFile,
  read: ReadProjectFile,
  { libraryId, animation }: AnimationChoice,
): Promise<{ animations: FoundAnimation[]; warnings: string[] }> {
  const warnings: string[] = [];
  const open = async (path: string | undefined): Promise<SourceFile | undefined> => {
    const other = path === undefined ? undefined : await read(path);
    if (other?.kind === "godot") return { path: path!, sections: other.sections };
    warnings.push(
      `${file.path}: ${path ? `res://${path}` : "a file that it names"} is missing, so its animations are left out`,
    );
    return undefined;
  };
  const own = librariesOf(file.sections, file.path).filter(({ id }) => (libraryId ?? id) === id);
  if (libraryId !== undefined && own.length === 0)
    throw new NotFoundError(`${file.path} has no such library`);
  const holders = own.map((library) => ({
    holder: file,
    library,
    prefix: libraryId ? "" : library.mixers[0]?.libraryName,
  }));
  for (const [path, prefix] of libraryId ? [] : externalLibraries(file)) {
    const holder = await open(path);
    const library = holder && librariesOf(holder.sections, holder.path).at(-1);
    if (library) holders.push({ holder, library, prefix });
  }

  const animations: FoundAnimation[] = [];
  for (const { holder, library, prefix } of holders) {
    for (const entry of library.animations) {
      const name = prefix ? `${prefix}/${entry.name}` : entry.name;
      if (animation !== undefined && animation !== name && animation !== entry.name) continue;
      const found = await locate(holder, entry, open);
      if (found) animations.push({ ...found, name, ownName: entry.name });
    }
  }
  if (animation === undefined) return { animations, warnings };
  const chosen = animations.find(({ name }) => name === animation) ?? animations[0];
  if (!chosen) throw new NotFoundError(`${file.path} has no animation "${animation}"`);
  return { animations: [chosen], warnings };
}

/** A Godot 4 AnimationLibrary file that holds the animations. Names that clash are qualified or numbered. */
export function toLibraryFile(animations: readonly FoundAnimation[]): {
  sections: Section[];
  warnings: string[];
} {
  const bundle = new ResourceBundle();
  const names = new NameScope("_");
  const entries = new Map<string, Variant>();
  const warnings: string[] = [];
  for (const { name, ownName, file, section } of animations) {
    const given = names.claim(cleanName(names.has(ownName) ? name : ownName));
    if (given !== ownName) warnings.push(`${file.path}: "${name}" is written as "${given}"`);
    entries.set(given, bundle.add(file, section, "Animation"));
  }
  return { sections: libraryFile(bundle.sections, entries), warnings };
}

/** A Godot 4 Animation file. */
export function toAnimationFile(animations: readonly FoundAnimation[]): Section[] {
  const [first, second] = animations;
  if (!first || second) {
    throw new InputError(
      `an Animation file holds one animation, not ${animations.length}; choose one`,
    );
  }
  const bundle = new ResourceBundle();
  const main = bundle.withUses(first.file, first.section);
  return resourceFile("Animation", bundle.sections, main);
}

function cleanName(name: string): string {
  return name.replace(/[/:,[]/g, "_") || "Animation";
}

/** The name under which a player lists each library that is a file of its own. */
function externalLibraries({ path, sections }: SourceFile): Map<string | undefined, string> {
  const find = referenceFinder(sections);
  const listed = sections.flatMap(listedLibraries).flatMap(({ library, libraryName }) => {
    const section = find(library);
    return section?.tag === "ext_resource"
      ? [[resolveExternalPath(path, section), libraryName] as const]
      : [];
  });
  return new Map(listed);
}

async function locate(
  holder: SourceFile,
  entry: Library["animations"][number],
  open: (path: string | undefined) => Promise<SourceFile | undefined>,
): Promise<Pick<FoundAnimation, "file" | "section"> | undefined> {
  const file = entry.clip ? holder : await open(entry.externalPath);
  const section = file?.sections.find(({ id, tag }) =>
    entry.clip ? id === entry.clipId : tag === "resource",
  );
  return file && section?.clip ? { file, section } : undefined;
}
