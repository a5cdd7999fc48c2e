import { computed, effect, untracked } from "@preact/signals-core";
import { extensionOf } from "../../core/formats/project-file.ts";
import type { Scene } from "../../core/scene/scene.ts";
import { soundFileOf, type Voice, volumeOf } from "../../core/scene/voice.ts";
import type { Editor } from "../editor/editor.ts";
import { SOUND_EXTENSIONS } from "../files/file-types.ts";
import { showToast } from "../ui/toasts.tsx";

/** Seconds. A sound that is no later than this starts from its beginning, to keep its attack. */
const UNNOTICED_DELAY = 0.06;

interface Sounding {
  readonly source: AudioBufferSourceNode;
  readonly gain: GainNode;
}

/** Lets the scene's sounds be heard while it plays forward. Gives a function that stops it. */
export function playSounds(editor: Editor): () => void {
  const { scene, playback, viewport, preview, files } = editor;
  const speaker = new Speaker(editor);
  const sounds = computed(() =>
    scene.dependencies.value.filter((path) => SOUND_EXTENSIONS.includes(extensionOf(path))),
  );
  let timeBefore = 0;
  const stops = [
    effect(() => {
      for (const path of sounds.value) if (files.entries.value.has(path)) speaker.load(path);
    }),
    effect(() => {
      const isOn =
        sounds.value.length > 0 && playback.direction.value > 0 && viewport.playsSound.value;
      if (!isOn) return speaker.silence();
      const time = playback.time.value;
      if (time < timeBefore) speaker.letRingOut();
      timeBefore = time;
      // A browser refuses sound until the page has been touched.
      const shown = navigator.userActivation.hasBeenActive && untracked(() => preview.current());
      return shown ? speaker.follow(shown) : undefined;
    }),
    () => speaker.close(),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

class Speaker {
  readonly #editor: Editor;
  /** By a file's hash. Undefined while it loads, and for good if it cannot be decoded. */
  readonly #buffers = new Map<string, AudioBuffer | undefined>();
  readonly #sounding = new Map<Voice, Sounding>();
  /** Those from before the animation looped, which run to their end. */
  readonly #ringing = new Set<Voice>();
  #context: AudioContext | undefined;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  async load(path: string): Promise<void> {
    const hash = this.#hashOf(path);
    if (this.#buffers.has(hash)) return;
    this.#buffers.set(hash, undefined);
    try {
      const bytes = await this.#editor.files.fetchBytes(path);
      const decoder = new OfflineAudioContext(2, 1, 48_000);
      this.#buffers.set(hash, await decoder.decodeAudioData(bytes!.slice().buffer));
    } catch {
      showToast(
        `${path} could not be read as a sound, and plays as silence. Upload it again.`,
        "error",
      );
    }
  }

  follow({ voices, time }: Scene): void {
    for (const voice of this.#sounding.keys()) {
      if (!voices.has(voice) && !this.#ringing.has(voice)) this.#stop(voice);
    }
    for (const voice of voices) {
      const sounding = this.#sounding.get(voice) ?? this.#start(voice, time);
      if (!sounding) continue;
      sounding.gain.gain.value = volumeOf(voice);
      sounding.source.playbackRate.value = pitchOf(voice);
    }
  }

  letRingOut(): void {
    for (const voice of this.#ringing) this.#stop(voice);
    for (const [voice, { source }] of this.#sounding) if (!source.loop) this.#ringing.add(voice);
  }

  silence(): void {
    for (const voice of this.#sounding.keys()) this.#stop(voice);
  }

  close(): void {
    this.#context?.close();
  }

  #start(voice: Voice, sceneTime: number): Sounding | undefined {
    const file = soundFileOf(voice);
    const buffer = file && this.#buffers.get(this.#hashOf(file.path));
    if (!buffer) return undefined;
    this.#context ??= new AudioContext();
    const delay = sceneTime - voice.startedAt + (voice.overdue ?? 0);
    const position = voice.offset + (delay > UNNOTICED_DELAY ? delay * pitchOf(voice) : 0);
    const source = new AudioBufferSourceNode(this.#context, { buffer, loop: file.loops });
    const sounding = { source, gain: new GainNode(this.#context) };
    source.connect(sounding.gain).connect(this.#context.destination);
    source.start(0, file.loops ? position % buffer.duration : position);
    this.#sounding.set(voice, sounding);
    return sounding;
  }

  #stop(voice: Voice): void {
    this.#sounding.get(voice)?.source.stop();
    this.#sounding.delete(voice);
    this.#ringing.delete(voice);
  }

  #hashOf(path: string): string {
    return this.#editor.files.entries.peek().get(path)?.hash ?? path;
  }
}

function pitchOf({ player }: Voice): number {
  const pitch = player.getNumber("pitch_scale");
  return pitch > 0 && Number.isFinite(pitch) ? pitch : 1;
}
