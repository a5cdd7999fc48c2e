import { CheckCheck, MessageSquare } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { QueryResult } from "../api/query-result.tsx";
import type { ClipEntry } from "../clips/clip-entries.ts";
import { useEditor } from "../editor/editor-context.ts";
import { IconButton } from "../ui/button.tsx";
import { countOf } from "../ui/format.ts";
import { Notice } from "../ui/notice.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { mayReview } from "./clip-address.ts";
import { StatusMenu } from "./clip-status.tsx";
import { NewThread } from "./new-thread.tsx";
import { ThreadCard } from "./thread-card.tsx";
import { type Thread, useThreads, useThreadsQuery } from "./threads.ts";
import "./comments.css";

/** The open clip's status and threads, and then those of the other clips in its file. */
export function CommentsPanel(): ReactNode {
  const editor = useEditor();
  const { showsResolved, isPanelShown } = editor.comments;
  const entry = useSignal(editor.entry);
  const mayWrite = useDerived(() => mayReview(editor));
  const isPressed = useSignal(showsResolved);
  const query = useThreadsQuery();

  useEffect(() => {
    isPanelShown.value = true;
    return () => {
      isPanelShown.value = false;
    };
  }, [isPanelShown]);

  if (!entry) {
    return (
      <Notice
        icon={MessageSquare}
        title="No animation is open"
        advice="Choose one under Animations to review it."
      />
    );
  }
  return (
    <>
      <PanelTools>
        <IconButton
          icon={CheckCheck}
          label="Show resolved threads"
          aria-pressed={isPressed}
          onClick={() => {
            showsResolved.value = !isPressed;
          }}
        />
      </PanelTools>
      <div className="review-head row">
        <h3 className="grow truncate">{entry.name}</h3>
        <StatusMenu entry={entry} />
      </div>
      <QueryResult query={query} what="the comments">
        {() => <ThreadList entry={entry} />}
      </QueryResult>
      {mayWrite ? <NewThread entry={entry} /> : <WhyNotWrite />}
    </>
  );
}

function ThreadList({ entry }: { readonly entry: ClipEntry }): ReactNode {
  const editor = useEditor();
  const showsResolved = useSignal(editor.comments.showsResolved);
  const mayWrite = useDerived(() => mayReview(editor));
  const all = useThreads();
  const shown = all
    .filter(({ resolvedAt }) => showsResolved || resolvedAt === null)
    .sort((a, b) => (a.time ?? -1) - (b.time ?? -1));
  const isHere = ({ clipId }: Thread): boolean => clipId === entry.source?.sectionId;
  const elsewhere = Map.groupBy(
    shown.filter((thread) => !isHere(thread)),
    ({ clipId }) => clipId,
  );

  if (all.length > 0 && shown.length === 0) {
    const advice = `The double tick above shows ${countOf(all.length, "resolved thread")}.`;
    return <Notice icon={CheckCheck} title="All resolved" advice={advice} />;
  }
  if (shown.length === 0) {
    const advice = mayWrite
      ? "Go to a frame or select a key, then press C."
      : "They will appear here as they are written.";
    return <Notice icon={MessageSquare} title="No comments yet" advice={advice} />;
  }
  // One list, so that a card keeps its focus and its unsent reply when its clip is opened.
  const cardOf = (thread: Thread): ReactNode => <ThreadCard key={thread.id} thread={thread} />;
  return (
    <ul className="threads" aria-label="Threads">
      {[
        ...shown.filter(isHere).map(cardOf),
        ...[...elsewhere].flatMap(([clipId, threads]) => [
          <li key={clipId} className="threads-elsewhere truncate faint">
            In {threads[0]!.animation ?? "a deleted animation"}
          </li>,
          ...threads.map(cardOf),
        ]),
      ]}
    </ul>
  );
}

function WhyNotWrite(): ReactNode {
  const isPast = useSignal(useEditor().checkout.version) !== undefined;
  return (
    <p className="new-thread soft">
      {isPast
        ? "Go back to the current version to comment."
        : "To comment, ask an owner to make you a commenter."}
    </p>
  );
}
