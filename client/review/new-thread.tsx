import { batch, computed } from "@preact/signals-core";
import { Pencil } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { answerOf, api } from "../api/api.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import { useEditor } from "../editor/editor-context.ts";
import { spanOf } from "../editor/key-selection.ts";
import { IconButton } from "../ui/button.tsx";
import { Select } from "../ui/form.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { ofClip } from "./clip-address.ts";
import { CommentForm } from "./comment-form.tsx";
import { returnToView } from "./drawing-view.ts";
import { offerPins, type PinOffer } from "./pins.ts";
import { changeThreads } from "./threads.ts";

export function NewThread({ entry }: { readonly entry: ClipEntry }): ReactNode {
  const editor = useEditor();
  const { comments, playback, selected, viewport } = editor;
  const field = useRef<HTMLTextAreaElement>(null);
  const offers = useSignal(useMemo(() => computed(() => offerPins(editor)), [editor]));
  const [chosenKind, setChosenKind] = useState<PinOffer["kind"]>();
  const pin = offers.find(({ kind }) => kind === chosenKind) ?? offers[0]!;
  const isDrawing = useSignal(comments.isDrawing);
  const hasSketch = useDerived(() => comments.sketch.value !== undefined);
  const hasScene = useDerived(() => editor.scene.root.value !== undefined);
  const wantsFocus = useSignal(comments.wantsFocus);

  useEffect(() => {
    if (wantsFocus) field.current!.focus();
    comments.wantsFocus.value = false;
  }, [wantsFocus, comments]);

  function toggleDrawing(): void {
    comments.isDrawing.value = !isDrawing;
    if (isDrawing) return;
    comments.openThreadId.value = undefined;
    playback.pause();
    // The drawing will be shown at the key's time, so it must be made over that frame.
    if (pin.kind === "key") playback.seek(spanOf(selected.peek()).from);
    returnToView(viewport, comments.sketch.peek()?.view);
  }

  async function post(): Promise<void> {
    const body = { text: comments.text.peek(), drawing: comments.sketch.peek(), ...pin.place };
    await editor.files.whenSaved();
    const call = api.POST("/libraries/{libraryId}/animations/{name}/threads", {
      ...ofClip(editor, entry),
      body,
    });
    await changeThreads(editor, call);
    const { id } = await answerOf(call);
    setChosenKind(undefined);
    batch(() => {
      comments.text.value = "";
      comments.sketch.value = undefined;
      comments.isDrawing.value = false;
      comments.openThreadId.value = id;
    });
  }

  return (
    <div className="new-thread">
      <CommentForm
        label="Add a comment"
        action="Post comment"
        field={field}
        text={useSignal(comments.text)}
        onChange={(text) => {
          playback.pause();
          comments.text.value = text;
        }}
        onSubmit={post}
      >
        <Select
          label="Pin to"
          value={pin.kind}
          options={offers.map(({ kind, label }) => [kind, label] as const)}
          onChange={setChosenKind}
        />
        <IconButton
          icon={Pencil}
          label="Draw on the frame"
          aria-pressed={isDrawing}
          data-has-sketch={hasSketch}
          disabled={!hasScene}
          onClick={toggleDrawing}
        />
      </CommentForm>
    </div>
  );
}
