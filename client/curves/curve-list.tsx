import type { CSSProperties, ReactNode } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { splitTrackPath, trackLabel, trackName } from "../timeline/rows.ts";
import { useSignal } from "../ui/use-signal.ts";
import { type Channel, channelName } from "./channels.ts";
import { pickCurve } from "./curve-edits.ts";

/** The tracks that have curves, by node. A name shows its curves alone; a chip shows or hides one. */
export function CurveList(): ReactNode {
  const editor = useEditor();
  const { curves } = editor;
  const channels = useSignal(curves.channels);
  const shown = useSignal(curves.shown);
  const activeId = useSignal(editor.timeline.activeRowId);
  const isShown = new Set(shown);
  const nodes = Map.groupBy(channels, ({ track }) => splitTrackPath(track.path).node);

  function solo(own: readonly Channel[]): void {
    curves.show(own);
    pickCurve(editor, own[0]!);
  }

  const toggle = (channel: Channel): void =>
    curves.show(
      isShown.has(channel) ? shown.filter((other) => other !== channel) : [...shown, channel],
    );

  return (
    <section className="curve-list" aria-label="Tracks with curves">
      {[...nodes].map(([node, ofNode]) => (
        <div key={node}>
          <button type="button" className="curve-node truncate" onClick={() => solo(ofNode)}>
            {node}
          </button>
          {[...Map.groupBy(ofNode, ({ track }) => track)].map(([track, own]) => (
            <div key={track.id} className="curve-row row" data-active={track.id === activeId}>
              <button
                type="button"
                className="truncate grow"
                aria-label={`Show only ${trackName(track)}`}
                title={trackName(track)}
                onClick={() => solo(own)}
              >
                {trackLabel(track)}
              </button>
              {own.map((channel) => (
                <button
                  key={channel.id}
                  type="button"
                  className="curve-chip"
                  aria-label={`Show ${channelName(channel)}`}
                  aria-pressed={isShown.has(channel)}
                  style={{ "--color": channel.color } as CSSProperties}
                  onClick={() => toggle(channel)}
                >
                  {channel.axis}
                </button>
              ))}
            </div>
          ))}
        </div>
      ))}
    </section>
  );
}
