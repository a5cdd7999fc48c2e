// The browser's side of `open-stage.ts`.
import type { Quality } from "../../../client/stage/settings.ts";
import { Stage } from "../../../client/stage/stage.ts";
import { attachViewControls } from "../../../client/stage/view-controls.ts";
import type { Frame } from "../../../core/preview/frame/frame.ts";
import { FrameDecoder } from "../../../core/preview/frame/frame-stream.ts";

/** Answered by the test's process, in base64. */
declare function readAsset(path: string): Promise<string | undefined>;

const canvas = document.createElement("canvas");

export const picked: (string | undefined)[] = [];
export let stage: Stage;
export let frames: Frame[] = [];

export function start(quality: Quality): void {
  document.body.append(canvas);
  canvas.tabIndex = 0;
  const loadAsset = async (path: string): Promise<Uint8Array | undefined> => {
    const content = await readAsset(path);
    return typeof content === "string" ? fromBase64(content) : undefined;
  };
  stage = new Stage(canvas, { loadAsset, quality });
  attachViewControls(canvas, stage, { onPick: (node) => picked.push(node) });
}

export function receive(messages: readonly string[]): void {
  const decoder = new FrameDecoder();
  frames = messages.map((message) => decoder.decode(fromBase64(message)));
}

export async function shoot(index: number): Promise<string> {
  await stage.load(frames[index]!);
  stage.draw(frames[index]!);
  const pixels = new Uint8Array(canvas.width * canvas.height * 4);
  stage.readPixels(pixels);
  return (pixels as Uint8Array & { toBase64(): string }).toBase64();
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
