import { Pause, Play, Rewind, Square, StepBack, StepForward } from "lucide-react";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { keyTimeBeyond } from "./hit-test.ts";
import { stepFrom } from "./time-grid.ts";

const hasClip = (editor: Editor): boolean => editor.entry.value !== undefined;

function togglePlaying({ playback }: Editor): void {
  if (playback.direction.peek() === 0) playback.play(1);
  else playback.pause();
}

export const play = {
  label: "Play",
  icon: Play,
  shortcuts: ["D"],
  run: ({ playback }) => playback.play(1),
} satisfies Command;

export const pause = {
  label: "Pause",
  icon: Pause,
  shortcuts: ["S"],
  run: ({ playback }) => playback.pause(),
} satisfies Command;

export const playBackwards = {
  label: "Play Backwards",
  icon: Rewind,
  shortcuts: ["A"],
  run: ({ playback }) => playback.play(-1),
} satisfies Command;

export const stop = {
  label: "Stop",
  icon: Square,
  shortcuts: ["Home"],
  run: (editor) => goTo(editor, 0),
} satisfies Command;

export const previousKey = {
  label: "Go to Previous Keyframe",
  icon: StepBack,
  shortcuts: ["Shift+Alt+A"],
  run: (editor) => goToKey(editor, -1),
} satisfies Command;

export const nextKey = {
  label: "Go to Next Keyframe",
  icon: StepForward,
  shortcuts: ["Shift+Alt+D"],
  run: (editor) => goToKey(editor, 1),
} satisfies Command;

const commands: Command[] = [
  { label: "Play or Pause", shortcuts: ["Space"], run: togglePlaying },
  play,
  { label: "Play from Start", shortcuts: ["Shift+D"], run: (editor) => replay(editor, 1) },
  playBackwards,
  { label: "Play Backwards from End", shortcuts: ["Shift+A"], run: (editor) => replay(editor, -1) },
  {
    label: "Pause, then Stop",
    shortcuts: ["S"],
    run: (editor) =>
      goTo(editor, editor.playback.direction.peek() ? editor.playback.time.peek() : 0),
  },
  stop,
  { label: "Go to End", shortcuts: ["End"], run: (editor) => goTo(editor, Infinity) },
  { label: "Go to Previous Step", shortcuts: ["Ctrl+Left"], run: (editor) => step(editor, -1) },
  { label: "Go to Next Step", shortcuts: ["Ctrl+Right"], run: (editor) => step(editor, 1) },
  previousKey,
  nextKey,
];

export const TRANSPORT_COMMANDS: readonly Command[] = commands.map((command) => ({
  ...command,
  isEnabled: hasClip,
}));

function goTo({ playback, timeline }: Editor, time: number): void {
  playback.pause();
  playback.seek(time);
  timeline.reveal(playback.time.peek());
}

function replay(editor: Editor, direction: 1 | -1): void {
  goTo(editor, direction > 0 ? 0 : Infinity);
  editor.playback.play(direction);
}

function step(editor: Editor, direction: 1 | -1): void {
  goTo(editor, stepFrom(editor.playback.time.peek(), editor.timeline.rate.peek(), direction));
}

function goToKey(editor: Editor, direction: 1 | -1): void {
  const time = keyTimeBeyond(editor.timeline.rows.peek(), editor.playback.time.peek(), direction);
  if (time !== undefined) goTo(editor, time);
}
