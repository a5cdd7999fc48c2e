import { useQuery } from "@tanstack/react-query";
import { toBase64 } from "lib0/buffer";
import { Download, FileQuestion } from "lucide-react";
import type { ReactNode } from "react";
import { extensionOf } from "../../core/formats/project-file.ts";
import { QueryResult } from "../api/query-result.tsx";
import { fetchApi } from "../api/request.ts";
import { baseNameOf, download } from "../files/file-routes.ts";
import { IMAGE_EXTENSIONS, SOUND_EXTENSIONS } from "../files/file-types.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Notice } from "../ui/notice.tsx";
import { nameOf, type Version } from "./versions.ts";

const MAX_TEXT_BYTES = 100_000;

interface VersionPreviewProps {
  readonly path: string;
  readonly version: Version;
}

/** A past version of a file that the editor does not open: a picture, a sound or plain text. */
export function VersionPreview({ path, version }: VersionPreviewProps): ReactNode {
  const route = `/versions/${version.id}/file`;
  const query = useQuery({
    queryKey: ["versions", version.id, "file"],
    queryFn: async () => new Uint8Array(await (await fetchApi(route)).arrayBuffer()),
    staleTime: Infinity,
    gcTime: 0,
  });
  return (
    <Dialog
      title={baseNameOf(path)}
      description={nameOf(version)}
      width="wide"
      onClose={closeDialog}
    >
      <div className="version-preview">
        <QueryResult query={query} what="the version">
          {(bytes) => <Content path={path} bytes={bytes} />}
        </QueryResult>
      </div>
      <Button icon={Download} onClick={() => download(route)}>
        Download
      </Button>
    </Dialog>
  );
}

function Content({
  path,
  bytes,
}: {
  readonly path: string;
  readonly bytes: Uint8Array;
}): ReactNode {
  const extension = extensionOf(path);
  // Unlike a blob's URL, a data URL has no origin in which an SVG's scripts could run.
  const urlAs = (type: string): string => `data:${type};base64,${toBase64(bytes)}`;
  if (SOUND_EXTENSIONS.includes(extension)) {
    // biome-ignore lint/a11y/useMediaCaption: a project's sounds come with none
    return <audio controls src={urlAs(`audio/${extension}`)} />;
  }
  // No browser reads TGA.
  if (IMAGE_EXTENSIONS.includes(extension) && extension !== "tga") {
    return <img alt={path} src={urlAs(`image/${extension.replace("svg", "svg+xml")}`)} />;
  }
  if (bytes.length <= MAX_TEXT_BYTES && !bytes.includes(0)) {
    return <pre>{new TextDecoder().decode(bytes)}</pre>;
  }
  return (
    <Notice icon={FileQuestion} title="No preview" advice="Download this version to see it." />
  );
}
