import { Ellipsis, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../api/api.ts";
import { useEditor } from "../editor/editor-context.ts";
import { Avatar } from "../ui/avatar.tsx";
import { IconButton } from "../ui/button.tsx";
import { askToConfirm } from "../ui/dialogs.tsx";
import { Menu, type MenuItem } from "../ui/menu.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { When } from "../ui/when.tsx";
import { CommentForm } from "./comment-form.tsx";
import { changeThreads, type Thread } from "./threads.ts";

const COMMENT_ROUTE = "/threads/{threadId}/comments/{commentId}";

interface CommentItemProps {
  readonly threadId: string;
  readonly comment: Thread["comments"][number];
}

export function CommentItem({ threadId, comment }: CommentItemProps): ReactNode {
  const editor = useEditor();
  const role = useSignal(editor.role);
  const [rewritten, setRewritten] = useState<string>();
  const { id: commentId, author, text, createdAt, editedAt } = comment;
  const params = { path: { threadId, commentId } };
  const mayChange = author.id === editor.user.id && role !== "viewer";

  const edit: MenuItem = {
    label: "Edit",
    icon: Pencil,
    disabled: !mayChange,
    run: () => setRewritten(text),
  };
  const remove: MenuItem = {
    label: "Delete…",
    icon: Trash2,
    run() {
      const question = {
        title: "Delete this comment?",
        description: "This cannot be undone.",
        action: "Delete comment",
      };
      askToConfirm(question, () => changeThreads(editor, api.DELETE(COMMENT_ROUTE, { params })));
    },
  };

  async function save(): Promise<void> {
    await changeThreads(editor, api.PATCH(COMMENT_ROUTE, { params, body: { text: rewritten! } }));
    setRewritten(undefined);
  }

  return (
    <li className="comment">
      <Avatar person={author} />
      <div className="comment-head row">
        <strong className="truncate">{author.name}</strong>
        <When timestamp={createdAt} />
        <span className="grow faint">{editedAt && "edited"}</span>
        {(mayChange || role === "owner") && (
          <Menu groups={() => [[edit, remove]]}>
            <IconButton icon={Ellipsis} label="Comment actions" />
          </Menu>
        )}
      </div>
      {rewritten === undefined ? (
        <p className="comment-text" dir="auto">
          {text}
        </p>
      ) : (
        <CommentForm
          label="Edit the comment"
          action="Save comment"
          field={focusAfterMenu}
          text={rewritten}
          onChange={setRewritten}
          onSubmit={save}
          onCancel={() => setRewritten(undefined)}
        />
      )}
    </li>
  );
}

/** A menu that closes takes the focus back to its button, in a task of its own. */
function focusAfterMenu(field: HTMLTextAreaElement | null): void {
  requestAnimationFrame(() =>
    setTimeout(() => {
      field?.focus();
      field?.setSelectionRange(field.value.length, field.value.length);
    }),
  );
}
