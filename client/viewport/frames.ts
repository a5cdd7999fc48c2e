import { captureFrame } from "../../core/preview/frame/capture-frame.ts";
import { EMPTY_FRAME, type Frame } from "../../core/preview/frame/frame.ts";
import type { ProjectScene } from "../../core/preview/load-scene.ts";
import type { Editor } from "../editor/editor.ts";

const FRAMING_SAMPLES = 8;

/** What to draw of a running copy of the open scene. */
export function frameOf(editor: Editor, scene: ProjectScene | undefined): Frame {
  const state = editor.scene.state.peek();
  return scene && state.kind === "open" ? captureFrame(scene.root, state.display) : EMPTY_FRAME;
}

/** Frames from all through the open clip, for the view to frame. They fire nothing twice. */
export function* sampleFrames(editor: Editor): Generator<Frame> {
  const { preview } = editor;
  const [run, clip] = [preview.startRun(), preview.clip.peek()];
  if (!run) yield frameOf(editor, preview.current());
  for (let sample = 0; run && sample < FRAMING_SAMPLES; sample++) {
    run.goTo(clip, (clip.length * sample) / FRAMING_SAMPLES);
    yield frameOf(editor, run.scene);
  }
}
