import { Ban, Braces, CircleAlert, Download, Link, LoaderCircle, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import { API_ROOT } from "../api/request.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { CopyField } from "../ui/copy-field.tsx";
import { countOf, formatDate } from "../ui/format.ts";
import { showError } from "../ui/toasts.tsx";
import { FORMAT_NAMES, isPending, outputUrl, type Render, rendersKey } from "./renders.ts";

interface RenderItemProps {
  readonly projectId: string;
  readonly render: Render;
  readonly canEdit: boolean;
}

export function RenderItem({ projectId, render, canEdit }: RenderItemProps): ReactNode {
  const { id, options, output, shareUrl, sharePageUrl, error, warnings } = render;
  const name = options.animation ?? options.scene;
  const target = { params: { path: { renderId: id } } };
  const settle = (call: Promise<unknown>): Promise<void> =>
    call.catch(showError).then(() => refetch(rendersKey(projectId)));

  return (
    <li className="render">
      <Preview render={render} name={name} />
      <div className="grow">
        <div className="truncate">
          {name} {options.animation !== undefined && <span className="faint">{options.scene}</span>}
        </div>
        <div className="faint truncate">{describe(render)}</div>
        {isPending(render) && <progress aria-label={`Rendering ${name}`} value={render.progress} />}
        {error && <p className="form-error">{error}</p>}
        {warnings.length > 0 && (
          <details className="render-warnings">
            <summary>{countOf(warnings.length, "warning")}</summary>
            <ul className="soft">
              {warnings.map((warning) => (
                <li key={warning}>{warning}</li>
              ))}
            </ul>
          </details>
        )}
      </div>
      {isPending(render) && (
        <Button onClick={() => settle(api.POST("/renders/{renderId}/cancel", target))}>
          Cancel
        </Button>
      )}
      {output && (
        <DownloadLink label={`Download ${output.name}`} url={outputUrl(render)}>
          <Download />
        </DownloadLink>
      )}
      {output && options.format === "sheet" && (
        <DownloadLink label="Download the sheet's JSON" url={`${API_ROOT}/renders/${id}/sheet`}>
          <Braces />
        </DownloadLink>
      )}
      {canEdit && output && !shareUrl && (
        <IconButton
          icon={Link}
          label="Share by link"
          onClick={() => settle(api.POST("/renders/{renderId}/share", target))}
        />
      )}
      {canEdit && !isPending(render) && (
        <IconButton
          icon={Trash2}
          label="Delete render"
          onClick={() => settle(api.DELETE("/renders/{renderId}", target))}
        />
      )}
      {shareUrl && sharePageUrl && (
        <div className="callout">
          <p className="soft">A page that plays it</p>
          <CopyField label="Link to a page" text={sharePageUrl} />
          <p className="soft">The file, to embed in a chat or a pull request</p>
          <CopyField label="Link to the file" text={shareUrl} />
          <div className="row">
            <p className="soft grow">Anyone with a link sees the render, with no account.</p>
            {canEdit && (
              <Button onClick={() => settle(api.DELETE("/renders/{renderId}/share", target))}>
                Revoke
              </Button>
            )}
          </div>
        </div>
      )}
    </li>
  );
}

function Preview({ render, name }: { readonly render: Render; readonly name: string }): ReactNode {
  if (render.status !== "done") {
    return (
      <div className="render-preview faint">
        {isPending(render) && <LoaderCircle className="spin" />}
        {render.status === "failed" && <CircleAlert />}
        {render.status === "cancelled" && <Ban />}
      </div>
    );
  }
  const url = outputUrl(render);
  const isVideo = render.options.format === "mp4" || render.options.format === "webm";
  return (
    <a
      className="render-preview"
      href={url}
      target="_blank"
      aria-label={`Open ${name}`}
      rel="noopener"
    >
      {isVideo ? <video src={url} autoPlay loop muted /> : <img src={url} alt="" loading="lazy" />}
    </a>
  );
}

interface DownloadLinkProps {
  readonly label: string;
  readonly url: string;
  readonly children: ReactNode;
}

function DownloadLink({ label, url, children }: DownloadLinkProps): ReactNode {
  return (
    <a data-tooltip={label} className="button icon-button" href={url} download aria-label={label}>
      {children}
    </a>
  );
}

function describe({ options, output, status, createdAt }: Render): string {
  const { format, width, height } = options;
  const state = output ? `${Math.ceil(output.size / 1000).toLocaleString("en")} kB` : status;
  return [FORMAT_NAMES[format], `${width} × ${height}`, state, formatDate(createdAt)].join(" · ");
}
