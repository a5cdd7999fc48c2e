import type { Reel } from "../formats/picture-writer.ts";
import type { RenderOptions } from "../options.ts";
import type { RenderResult } from "../renderer.ts";
import type { SourceProject } from "./source-project.ts";

/** What a request comes to, as far as can be told without playing the scene. */
export interface Inspection {
  /** `movie_quit_on_finish` may yet cut it short. */
  readonly reel: Reel;
  /** The images and sounds that the scene names. Inspecting does not read them. */
  readonly assets: readonly string[];
  /** A hash of what each document that was read holds, whatever edits led there. */
  readonly documentHashes: ReadonlyMap<string, string>;
}

export interface Results {
  readonly inspect: Inspection;
  readonly render: RenderResult & { readonly outputFile: string };
}

export type Task = keyof Results;

export type ToChild =
  | { readonly type: Task; readonly options: RenderOptions }
  | { readonly type: "answer"; readonly id: number; readonly answer: unknown };

export type FromChild =
  | {
      readonly type: "question";
      readonly id: number;
      readonly method: keyof SourceProject;
      readonly args: unknown[];
    }
  | { readonly type: "progress"; readonly progress: number }
  | { readonly type: "result"; readonly result: Results[Task] }
  /** Trying again would not help. */
  | { readonly type: "refused"; readonly message: string }
  | { readonly type: "failed"; readonly message: string; readonly stack: string | undefined };
