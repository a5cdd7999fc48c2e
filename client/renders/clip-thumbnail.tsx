import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { outputUrl, type RenderSubject, requestRender, untilSettled } from "./renders.ts";
import "./renders.css";

interface ClipThumbnailProps extends RenderSubject {
  readonly projectId: string;
  readonly animation: string;
  /** Anything that changes when the clip does, such as the clip itself. */
  readonly revision: unknown;
  /** Shown until there is a picture, and if the server cannot draw one. */
  readonly children: ReactNode;
}

const PIXELS = 96;
const FPS = 12;
const QUIET_MS = 5000;

let lastInLine: Promise<unknown> = Promise.resolve();

/** A small loop of a clip, which the server draws once the thumbnail scrolls into view. */
export function ClipThumbnail(props: ClipThumbnailProps): ReactNode {
  const { projectId, scene, player, animation, revision, children } = props;
  const frame = useRef<HTMLSpanElement>(null);
  const [isSeen, setSeen] = useState(false);
  const { data: url, refetch } = useQuery({
    queryKey: ["thumbnails", projectId, scene, player, animation],
    queryFn: ({ signal }) => drawInTurn(projectId, { scene, player, animation }, signal),
    enabled: isSeen,
    refetchOnWindowFocus: false,
    staleTime: Infinity,
  });

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setSeen(entries.at(-1)!.isIntersecting));
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);

  // Redrawing waits for a pause in the editing.
  const firstRevision = useRef(revision);
  useEffect(() => {
    if (!isSeen || revision === firstRevision.current) return undefined;
    const timer = setTimeout(refetch, QUIET_MS);
    return () => clearTimeout(timer);
  }, [isSeen, revision, refetch]);

  return (
    <span ref={frame} className="clip-thumbnail">
      {url ? <img src={url} alt="" /> : children}
    </span>
  );
}

/** One at a time, since a browser gives a page only six connections to a host. */
function drawInTurn(
  projectId: string,
  subject: RenderSubject,
  signal: AbortSignal,
): Promise<string | null> {
  const turn = lastInLine.then(async () => {
    signal.throwIfAborted();
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const asked = await requestRender(projectId, {
      ...subject,
      ...(isCalm ? { format: "png" } : { format: "webp", fps: FPS }),
      width: PIXELS,
      height: PIXELS,
      camera: "fit",
      background: "transparent",
      thumbnail: true,
    });
    const render = await untilSettled(asked);
    return render.status === "done" ? outputUrl(render) : null;
  });
  lastInLine = turn.catch(() => undefined);
  return turn;
}
