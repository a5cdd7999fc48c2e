import { type Answer, answerOf, api, type BodyOf } from "../api/api.ts";
import { API_ROOT } from "../api/request.ts";

export const FORMAT_NAMES = {
  gif: "GIF",
  webp: "Animated WebP",
  mp4: "MP4 video",
  webm: "WebM video",
  png: "PNG still",
  sheet: "Sprite sheet",
} as const;

export type RenderFormat = keyof typeof FORMAT_NAMES;

/** The clip that a render shows. */
export interface RenderSubject {
  /** The scene's path in the project. */
  readonly scene: string;
  /** The path of the AnimationPlayer. Without it, the first one that has the animation. */
  readonly player?: string | undefined;
  readonly animation?: string | undefined;
  readonly draftId?: string | undefined;
}

export type RenderOptions = BodyOf<"/projects/{projectId}/renders">;
export type Render = Answer<"/renders/{renderId}">;

export function rendersKey(projectId: string): string[] {
  return ["projects", projectId, "renders"];
}

export function requestRender(projectId: string, options: RenderOptions): Promise<Render> {
  return answerOf(
    api.POST("/projects/{projectId}/renders", { params: { path: { projectId } }, body: options }),
  );
}

export function isPending({ status }: Render): boolean {
  return status === "queued" || status === "running";
}

export function outputUrl({ id }: Render): string {
  return `${API_ROOT}/renders/${id}/output`;
}

/** Gives the render once it is no longer pending. */
export function untilSettled(render: Render): Promise<Render> {
  if (!isPending(render)) return Promise.resolve(render);
  return new Promise((resolve, reject) => {
    const events = new EventSource(`${API_ROOT}/renders/${render.id}/events`);
    events.onmessage = ({ data }) => {
      const latest: Render = JSON.parse(data);
      if (isPending(latest)) return;
      events.close();
      resolve(latest);
    };
    // After a lost connection the browser tries again by itself; after a refusal it does not.
    events.onerror = () => {
      if (events.readyState === EventSource.CLOSED) reject(new Error("The render is gone."));
    };
  });
}
