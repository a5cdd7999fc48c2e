import type { EditorView } from "@codemirror/view";
import { CircleAlert, FileCode, FileX, X } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { readDocument } from "../../core/document/read-document.ts";
import { readScript } from "../../core/scripts/read-script.ts";
import type { ScriptPlace } from "../../core/scripts/script-set.ts";
import { useEditor } from "../editor/editor-context.ts";
import type { LiveDocument } from "../sync/live-document.ts";
import { IconButton } from "../ui/button.tsx";
import { Loading, Notice } from "../ui/notice.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { bindBuiltInScript, bindScriptFile } from "./script-binding.ts";
import { storageOf } from "./script-place.ts";
import { createScriptView, showLine } from "./script-view.ts";
import "./script-panel.css";

export function ScriptPanel(): ReactNode {
  const { script, files } = useEditor();
  const place = useSignal(script);
  const { path, sectionId } = storageOf(place?.file ?? "");
  const exists = useDerived(() => !!files.entries.value.get(path)?.documentId);
  const live = useDerived(() => files.documents.value.get(path));
  const isLoaded = useDerived(() => !!live?.revision.value);
  useEffect(() => {
    if (exists) files.open(path);
  }, [files, path, exists]);
  if (!place) return null;

  const close = (): void => {
    script.value = undefined;
  };
  return (
    <section className="panel" aria-label="Script">
      <div className="toolbar script-title">
        <FileCode className="faint" />
        <h2 className="grow truncate">{sectionId === undefined ? path : `Built into ${path}`}</h2>
        <IconButton icon={X} label="Close the script" onClick={close} />
      </div>
      {!exists && (
        <Notice icon={FileX} title="This script is not in the project" advice={`Upload ${path}.`} />
      )}
      {exists &&
        (live && isLoaded ? (
          <Source key={place.file} live={live} place={place} />
        ) : (
          <Loading what={path} />
        ))}
    </section>
  );
}

function Source({
  live,
  place,
}: {
  readonly live: LiveDocument;
  readonly place: ScriptPlace;
}): ReactNode {
  const { user, canEdit } = useEditor();
  const { file } = place;
  const host = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const readOnly = !useSignal(canEdit);

  useEffect(() => {
    const { sectionId } = storageOf(file);
    const binding =
      sectionId === undefined ? bindScriptFile(live, user) : bindBuiltInScript(live, sectionId);
    const created = createScriptView(host.current!, { file, binding, readOnly });
    setView(created);
    return () => created.destroy();
  }, [live, file, user, readOnly]);
  useEffect(() => {
    if (view && place.line !== undefined) showLine(view, place.line);
  }, [view, place]);

  useSignal(live.revision);
  const content = readDocument(live.doc);
  const source = content.kind === "script" ? content.text : (view?.state.doc.toString() ?? "");
  const [error] = readScript(file, source).manifest.errors;
  return (
    <>
      <div ref={host} className="script-source" />
      <div role="status">
        {error && view && (
          <button
            type="button"
            className="script-error row"
            onClick={() => showLine(view, error.line)}
          >
            <CircleAlert />
            <span className="truncate">
              Line {error.line}: {error.message}
            </span>
          </button>
        )}
      </div>
    </>
  );
}
