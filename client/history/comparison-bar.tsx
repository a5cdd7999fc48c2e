import { batch } from "@preact/signals-core";
import { ChevronDown, Columns2, GitCompareArrows, Layers2, X } from "lucide-react";
import { Popover } from "radix-ui";
import type { ReactNode } from "react";
import type { ChangeLine } from "../../core/document/diff/describe-changes.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { countOf } from "../ui/format.ts";
import { useSignal } from "../ui/use-signal.ts";
import { ChangeText } from "./change-text.tsx";
import { CHANGE_MARKS } from "./draw-changes.ts";
import "./comparison.css";

const MAX_LINES = 300;
const LAYOUTS = [
  ["beside", "Side by side", Columns2],
  ["ghost", "Ghost", Layers2],
] as const;

export function ComparisonBar(): ReactNode {
  const { comparison } = useEditor();
  const title = useSignal(comparison.title);
  const layout = useSignal(comparison.shownLayout);
  if (title === undefined) return null;
  return (
    <section className="toolbar comparison-bar" aria-label="Comparison">
      <GitCompareArrows color="var(--warn)" />
      <span className="comparison-title truncate">
        <span className="soft">Compared with</span> {title}
      </span>
      <Changes />
      <span className="grow" />
      {layout &&
        LAYOUTS.map(([value, label, icon]) => (
          <Button
            key={value}
            tone="quiet"
            icon={icon}
            aria-pressed={layout === value}
            onClick={() => {
              comparison.layout.value = value;
            }}
          >
            {label}
          </Button>
        ))}
      <span className="toolbar-gap" />
      <IconButton icon={X} label="Stop comparing" onClick={() => comparison.stop()} />
    </section>
  );
}

function Changes(): ReactNode {
  const editor = useEditor();
  const lines = useSignal(editor.comparison.diff)?.lines;
  if (!lines?.length) return <span className="badge">{lines ? "No changes" : "Comparing…"}</span>;
  return (
    <Popover.Root>
      <Popover.Trigger className="button" data-tone="plain">
        {countOf(lines.length, "change")}
        <ChevronDown />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu change-list"
          aria-label="Changes"
          align="start"
          sideOffset={6}
        >
          <ul>
            {lines.slice(0, MAX_LINES).map((line, index) => (
              <li key={index}>
                <Popover.Close onClick={() => goToChange(editor, line)}>
                  <ChangeText text={line.text} />
                </Popover.Close>
              </li>
            ))}
            {lines.length > MAX_LINES && (
              <li className="faint">and {lines.length - MAX_LINES} more</li>
            )}
          </ul>
          <Legend />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Legend(): ReactNode {
  return (
    <p className="change-legend row soft">
      {CHANGE_MARKS.toReversed().map(({ label, shape, color }) => (
        <span key={label} className="row">
          <svg className="lucide" viewBox="0 0 14 14" aria-hidden="true">
            <path d={shape} fill={`var(${color})`} fillRule="evenodd" />
          </svg>
          {label}
        </span>
      ))}
    </p>
  );
}

/** Opens the clip or selects the node of which a line speaks, and goes to its first changed key. */
function goToChange(editor: Editor, { sectionId, trackId }: ChangeLine): void {
  const { comparison, scene, timeline, playback } = editor;
  const path = comparison.path.peek();
  const entry = scene.entries
    .peek()
    .find(({ source }) => source?.path === path && source?.sectionId === sectionId);
  if (!entry) {
    editor.selectNode(scene.pathOfSection(sectionId));
    return;
  }
  if (entry.identity !== editor.entry.peek()?.identity)
    editor.choice.value = { player: entry.player, name: entry.name };
  const track = comparison.clipChange.peek()?.tracks.find(({ id }) => id === trackId);
  if (!track) return;
  batch(() => {
    timeline.goToTrack(track.id, track.path);
    if (!track.keys[0]) return;
    playback.seek(track.keys[0].time);
    timeline.reveal(track.keys[0].time);
  });
}
