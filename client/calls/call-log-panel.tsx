import { computed } from "@preact/signals-core";
import { ChevronRight, CircleAlert, RotateCw, SquareFunction, TriangleAlert } from "lucide-react";
import { memo, type ReactNode, useEffect, useMemo, useRef } from "react";
import { describePlace } from "../../core/scripts/script-set.ts";
import { useEditor } from "../editor/editor-context.ts";
import { selectionOf } from "../editor/key-selection.ts";
import { baseNameOf } from "../files/file-routes.ts";
import { IconButton } from "../ui/button.tsx";
import { countOf } from "../ui/format.ts";
import { Notice } from "../ui/notice.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { type LogLine, logLinesOf } from "./log-lines.ts";
import { VerdictIcon } from "./verdict-icon.tsx";
import { CALL_MARKS } from "./verdict-marks.ts";
import "./calls.css";

const MAX_LINES = 500;

/** Every call and print of the open clip, in order. Those that the playhead has passed stand out. */
export function CallLogPanel(): ReactNode {
  const editor = useEditor();
  const list = useRef<HTMLOListElement>(null);
  const lines = useSignal(useMemo(() => computed(() => logLinesOf(editor)), [editor]));
  const passed = useDerived(() =>
    lines.findLastIndex(({ time }) => time <= editor.playback.time.value + 1e-4),
  );
  const failure = useSignal(editor.calls.failure);
  useEffect(() => {
    list.current?.children[passed]?.scrollIntoView({ block: "nearest" });
  }, [passed]);

  if (lines.length === 0) {
    return (
      <Notice
        icon={SquareFunction}
        title="No calls"
        advice="Insert a key on an enabled Call Method track."
      />
    );
  }
  return (
    <>
      <RunningScripts />
      {failure && (
        <div className="log-failure row" role="status">
          <TriangleAlert color="var(--warn)" />
          <span className="grow soft">{failure}</span>
          <IconButton
            icon={RotateCw}
            label="Run the scripts again"
            onClick={() => editor.calls.retry()}
          />
        </div>
      )}
      <ol ref={list} className="call-log" aria-label="Calls and prints">
        {lines.slice(0, MAX_LINES).map((line, index) => (
          <Line key={line.id} line={line} isPassed={index <= passed} />
        ))}
        {lines.length > MAX_LINES && (
          <li className="faint">And {countOf(lines.length - MAX_LINES, "more line")}.</li>
        )}
      </ol>
    </>
  );
}

/** A server that has just started, or is busy, can take seconds to send the prints. */
function RunningScripts(): ReactNode {
  if (!useSignal(useEditor().calls.isRecording)) return null;
  return (
    <PanelTools>
      <span className="grow faint log-running">Running scripts…</span>
    </PanelTools>
  );
}

const Line = memo(function Line(props: { line: LogLine; isPassed: boolean }): ReactNode {
  const { playback, selection, script } = useEditor();
  const { time, kind, text, reason, place, file, line } = props.line;

  function goTo(): void {
    playback.pause();
    playback.seek(time);
    if (place) selection.value = selectionOf([place]);
  }

  return (
    <li data-kind={kind} data-passed={props.isPassed}>
      <button type="button" className="log-entry" title={reason ?? text} onClick={goTo}>
        <span className="faint numeric">{time.toFixed(2)}</span>
        <KindIcon kind={kind} />
        <code className="truncate">{text}</code>
        {place && kind !== "ran" && <span className="faint">{kind}</span>}
      </button>
      {file !== undefined && (
        <button
          type="button"
          className="log-source truncate"
          onClick={() => {
            script.value = { file, line };
          }}
        >
          {describePlace({ file: baseNameOf(file).replace(/::.*/, ""), line })}
        </button>
      )}
    </li>
  );
});

function KindIcon({ kind }: Pick<LogLine, "kind">): ReactNode {
  if (kind === "print") return <ChevronRight className="faint" />;
  if (kind === "warning") return <TriangleAlert color="var(--warn)" />;
  if (kind === "error") return <CircleAlert color="var(--bad)" />;
  return (
    <span className="row" role="img" aria-label={CALL_MARKS[kind].label}>
      <VerdictIcon mark={kind} />
    </span>
  );
}
