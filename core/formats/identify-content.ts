import { InputError, locate, SourceError } from "../variant/input-error.ts";

const LFS_POINTER = /^version https:\/\/(?:git-lfs|hawser)/;
const CONFLICT_MARKER = /^<{7}(?: |$)/m;
const HEAD_BYTES = 512;

/** How each kind of file starts. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^RS[RC]C/, "a binary Godot resource (.res, .anim or .scn)"],
  [/^\s*\[gd_scene/, "a Godot text scene (.tscn)"],
  [/^\s*\[gd_resource/, "a Godot text resource (.tres)"],
  [/^glTF/, "a binary glTF model (.glb)"],
  [/^\s*\{/, "JSON (.json or .gltf)"],
  [/^PK/, "a zip archive (.zip)"],
  [/^PNG/, "an image (.png)"],
  [/^.?JFIF/, "an image (.jpg)"],
  [/^Kaydara FBX/, "an FBX model (.fbx)"],
  [/^BLENDER/, "a Blender file (.blend)"],
  [/^\s*<(?:!doctype html|html)/i, "a web page (.html)"],
];

/** The error for a file that does not start as `expected` does. It says what the file is instead. */
export function wrongContentError(path: string, bytes: Uint8Array, expected: string): InputError {
  return new InputError(`${path}: ${explain(headOf(bytes), bytes.length, expected)}`);
}

export function conflictMarkerError(path: string, text: string, offset: number): SourceError {
  return new SourceError(
    locate(path, text, offset),
    "this is a git conflict marker; resolve the merge first",
  );
}

export function refuseLfsPointer(path: string, bytes: Uint8Array): void {
  if (LFS_POINTER.test(headOf(bytes))) throw wrongContentError(path, bytes, "the file itself");
}

/** The first characters, whatever the encoding: all but printable ASCII and line ends is dropped. */
export function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, HEAD_BYTES)).replace(/[^\t\n\r -~]/g, "");
}

function explain(head: string, size: number, expected: string): string {
  if (size === 0) return "the file is empty";
  if (LFS_POINTER.test(head))
    return 'this is a Git LFS pointer, not the file itself; run "git lfs pull"';
  if (CONFLICT_MARKER.test(head))
    return "this file has git conflict markers; resolve the merge first";
  const actual = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (actual) return `this is not ${expected} but ${actual}; the file has the wrong extension`;
  return `this is not ${expected}; it may be cut off, or have the wrong extension`;
}
