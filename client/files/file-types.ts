import {
  Box,
  Clapperboard,
  File,
  FileCode,
  Image,
  Library,
  type LucideIcon,
  Music,
} from "lucide-react";
import { extensionOf } from "../../core/formats/project-file.ts";

export interface FileType {
  readonly icon: LucideIcon;
  /** Where it opens. Others can only be downloaded. */
  readonly opensIn?: "viewport" | "script";
}

export const IMAGE_EXTENSIONS = ["png", "jpg", "jpeg", "webp", "svg", "bmp", "tga"];
export const SOUND_EXTENSIONS = ["wav", "ogg", "mp3"];

const TYPES: readonly (readonly [extensions: string[], type: FileType])[] = [
  [["tscn", "escn", "scn"], { icon: Clapperboard, opensIn: "viewport" }],
  [["glb", "gltf"], { icon: Box, opensIn: "viewport" }],
  [["tres", "res", "anim"], { icon: Library, opensIn: "viewport" }],
  [["gd", "ts", "cs"], { icon: FileCode, opensIn: "script" }],
  [IMAGE_EXTENSIONS, { icon: Image }],
  [SOUND_EXTENSIONS, { icon: Music }],
];

export function fileTypeOf(path: string): FileType {
  const extension = extensionOf(path);
  return TYPES.find(([extensions]) => extensions.includes(extension))?.[1] ?? { icon: File };
}
