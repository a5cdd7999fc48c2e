import { CircleAlert, CircleCheck, LoaderCircle, TriangleAlert, X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Button, IconButton } from "../ui/button.tsx";
import { countOf } from "../ui/format.ts";
import { showError } from "../ui/toasts.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { useUnloadWarning } from "../ui/use-unload-warning.ts";
import { currentUpload, startUpload, type Upload, type UploadNote } from "./upload.ts";
import "./upload-report.css";

const CLEAN_REPORT_MS = 6000;

export function UploadReport(): ReactNode {
  const upload = useSignal(currentUpload);
  const isClean = upload?.phase === "finished" && !upload.errors.length && !upload.warnings.length;
  useUnloadWarning(() => upload?.phase === "sending");
  useEffect(() => {
    const timer = isClean ? setTimeout(dismiss, CLEAN_REPORT_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isClean]);
  if (!upload) return null;

  const { projectId, phase, progress, errors, warnings, unsent } = upload;
  return (
    <section className="upload-report" aria-label="Upload">
      <div className="row">
        <strong className="row grow" role="status">
          <Headline upload={upload} />
        </strong>
        {phase === "sending" ? (
          <Button onClick={upload.cancel}>Cancel</Button>
        ) : (
          <IconButton icon={X} label="Dismiss" onClick={dismiss} />
        )}
      </div>
      {phase === "sending" && <progress aria-label="Upload progress" value={progress} />}
      {errors.length > 0 && (
        <details open>
          <summary>
            {countOf(errors.length, "file")} not stored: mend the cause, and upload again
          </summary>
          <Notes notes={errors} icon={<CircleAlert color="var(--bad)" />} />
        </details>
      )}
      {phase !== "sending" && warnings.length > 0 && (
        <details open={errors.length === 0 && warnings.length <= 3}>
          <summary>{countOf(warnings.length, "warning")}</summary>
          <Notes notes={warnings} icon={<TriangleAlert color="var(--warn)" />} />
        </details>
      )}
      {phase !== "sending" && unsent.length > 0 && (
        <Button onClick={() => startUpload(projectId, unsent).catch(showError)}>
          Send the remaining {countOf(unsent.length, "file")}
        </Button>
      )}
    </section>
  );
}

function Headline({ upload }: { readonly upload: Upload }): ReactNode {
  const { phase, storedCount, fileCount } = upload;
  const all = countOf(fileCount, "file");
  if (phase === "sending") {
    return (
      <>
        <LoaderCircle className="spin" /> Uploading {all}…
      </>
    );
  }
  return storedCount === fileCount ? (
    <>
      <CircleCheck color="var(--good)" /> Uploaded {all}
    </>
  ) : (
    <>
      <CircleAlert color="var(--bad)" /> Uploaded {storedCount} of {all}
    </>
  );
}

function Notes(props: { notes: readonly UploadNote[]; icon: ReactNode }): ReactNode {
  const lines = props.notes.map(({ path, text }) =>
    text.startsWith(`${path}:`) ? text : `${path}: ${text}`,
  );
  return (
    <ul>
      {[...new Set(lines)].map((line) => (
        <li key={line}>
          {props.icon}
          {line}
        </li>
      ))}
    </ul>
  );
}

function dismiss(): void {
  currentUpload.value = undefined;
}
