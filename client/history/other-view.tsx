import { type ReactNode, useEffect, useRef, useState } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { useSignal } from "../ui/use-signal.ts";
import type { Comparison } from "./comparison.ts";
import { runOtherStage } from "./run-other-stage.ts";
import "./comparison.css";

type Layout = Comparison["layout"]["value"];

/** The other side of the comparison, if there is one and it is laid out in this way. */
export function OtherView({ layout }: { readonly layout: Layout }): ReactNode {
  const shownLayout = useSignal(useEditor().comparison.shownLayout);
  return shownLayout === layout && <OtherCanvas layout={layout} />;
}

function OtherCanvas({ layout }: { readonly layout: Layout }): ReactNode {
  const editor = useEditor();
  const canvas = useRef<HTMLCanvasElement>(null);
  const title = useSignal(editor.comparison.title);
  const [remark, setRemark] = useState<string>();

  useEffect(() => {
    try {
      return runOtherStage(canvas.current!, editor, setRemark);
    } catch {
      setRemark("This browser cannot draw it");
      return undefined;
    }
  }, [editor]);

  return (
    <figure className="other-view" data-layout={layout} aria-label={title}>
      <canvas ref={canvas} />
      <figcaption className="side-caption truncate">
        {layout === "ghost" && <span className="soft">Ghost: </span>}
        {title}
        {remark && <span className="soft"> · {remark}</span>}
      </figcaption>
    </figure>
  );
}
