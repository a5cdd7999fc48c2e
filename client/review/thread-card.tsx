import {
  ChartNoAxesGantt,
  Check,
  Clock,
  Diamond,
  Film,
  type LucideIcon,
  MoveHorizontal,
  Pencil,
  RotateCcw,
  X,
} from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { api } from "../api/api.ts";
import { useEditor } from "../editor/editor-context.ts";
import { IconButton } from "../ui/button.tsx";
import { showError } from "../ui/toasts.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { mayReview } from "./clip-address.ts";
import { CommentForm } from "./comment-form.tsx";
import { CommentItem } from "./comment-item.tsx";
import { describeLoss, describePin } from "./pins.ts";
import { goToThread } from "./thread-commands.ts";
import { changeThreads, type Thread } from "./threads.ts";

export function ThreadCard({ thread }: { readonly thread: Thread }): ReactNode {
  const editor = useEditor();
  const card = useRef<HTMLLIElement>(null);
  const isOpen = useDerived(() => editor.comments.openThreadId.value === thread.id);
  const mayWrite = useDerived(() => mayReview(editor));
  const [reply, setReply] = useState("");
  const params = { path: { threadId: thread.id } };
  const isResolved = thread.resolvedAt !== null;
  const Icon = iconOf(thread);

  useEffect(() => {
    if (isOpen) card.current!.scrollIntoView({ block: "nearest" });
  }, [isOpen]);

  function openOnClick({ target, currentTarget }: MouseEvent): void {
    // React hands up clicks from menus too, which are not inside the card.
    const isOnCard =
      currentTarget.contains(target as Element) && !(target as Element).closest("button");
    if (isOnCard && !isOpen) goToThread(editor, thread);
  }

  function close(): void {
    editor.comments.openThreadId.value = undefined;
  }

  async function toggleResolved(): Promise<void> {
    await changeThreads(
      editor,
      api.PATCH("/threads/{threadId}", { params, body: { resolved: !isResolved } }),
    );
    if (isOpen && !isResolved) close();
  }

  async function sendReply(): Promise<void> {
    await changeThreads(
      editor,
      api.POST("/threads/{threadId}/comments", { params, body: { text: reply } }),
    );
    setReply("");
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the button that names its pin does the same
    <li
      ref={card}
      className="thread"
      aria-current={isOpen}
      data-resolved={isResolved}
      onClick={openOnClick}
    >
      <div className="thread-head row">
        <button type="button" className="thread-pin row" onClick={() => goToThread(editor, thread)}>
          <Icon />
          <span className="truncate numeric">{describePin(thread)}</span>
          {thread.drawing && <Pencil role="img" aria-label="with a drawing" />}
        </button>
        <span className="grow" />
        {mayWrite && (
          <IconButton
            icon={isResolved ? RotateCcw : Check}
            label={isResolved ? "Reopen thread" : "Resolve thread"}
            onClick={() => toggleResolved().catch(showError)}
          />
        )}
        {isOpen && <IconButton icon={X} label="Close thread" onClick={close} />}
      </div>
      {thread.isDetached && <p className="thread-note thread-loss">{describeLoss(thread)}</p>}
      <ol>
        {thread.comments.map((comment) => (
          <CommentItem key={comment.id} threadId={thread.id} comment={comment} />
        ))}
      </ol>
      {thread.resolvedBy && (
        <p className="thread-note faint">Resolved by {thread.resolvedBy.name}</p>
      )}
      {mayWrite && (isOpen || reply !== "") && (
        <CommentForm
          label="Reply"
          action="Send reply"
          text={reply}
          onChange={setReply}
          onSubmit={sendReply}
        />
      )}
    </li>
  );
}

function iconOf({ keyId, trackId, time, endTime }: Thread): LucideIcon {
  if (keyId !== null) return Diamond;
  if (endTime !== null) return MoveHorizontal;
  if (time !== null) return Clock;
  return trackId === null ? Film : ChartNoAxesGantt;
}
