import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Track } from "../../core/animation/clip.ts";
import { useEditor } from "../editor/editor-context.ts";
import { useDerived } from "../ui/use-signal.ts";
import { breakOf } from "./broken-tracks.ts";

/** Marks a track of the open clip that drives nothing, and says why. */
export function BrokenFlag({ track }: { readonly track: Track }): ReactNode {
  const editor = useEditor();
  const { entry } = editor;
  const problem = useDerived(() => entry.value && breakOf(editor, entry.value, track));
  if (problem === undefined) return null;
  const text = `Broken: ${problem}`;
  return (
    <span className="row" role="img" aria-label={text} title={text}>
      <TriangleAlert color="var(--warn)" />
    </span>
  );
}
