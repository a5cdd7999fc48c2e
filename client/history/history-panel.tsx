import { computed } from "@preact/signals-core";
import { useInfiniteQuery } from "@tanstack/react-query";
import { ArchiveRestore, History } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { answerOf, api } from "../api/api.ts";
import { QueryResult } from "../api/query-result.tsx";
import { backToFile } from "../drafts/draft-commands.tsx";
import { runCommand } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { Button } from "../ui/button.tsx";
import { Select } from "../ui/form.tsx";
import { Notice } from "../ui/notice.tsx";
import { PanelTools } from "../ui/panel.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { showDeletedFiles } from "./deleted-files.tsx";
import { filesInHand } from "./files-in-use.ts";
import { saveVersionOf } from "./version-commands.ts";
import { VersionItem } from "./version-item.tsx";
import "./history.css";

const PAGE_SIZE = 40;

/** The versions of the file that is being edited, or of one that was asked for. */
export function HistoryPanel(): ReactNode {
  const editor = useEditor();
  const paths = useSignal(useMemo(() => computed(() => offeredPaths(editor)), [editor]));
  const [path] = paths;

  if (path === undefined) {
    return (
      <Notice
        icon={History}
        title="No file is open"
        advice="Open one under Files to see its versions."
      >
        <Button icon={ArchiveRestore} onClick={() => runCommand(showDeletedFiles, editor)}>
          Deleted files
        </Button>
      </Notice>
    );
  }
  return (
    <>
      <PanelTools>
        <CommandButton command={showDeletedFiles} />
        <CommandButton command={saveVersionOf(path)} />
      </PanelTools>
      {paths.length > 1 && (
        <div className="history-file">
          <Select
            label="File"
            value={path}
            options={paths.toSorted().map((option) => [option, option] as const)}
            onChange={(chosen) => {
              editor.historyPath.value = chosen;
            }}
          />
        </div>
      )}
      <VersionList key={path} path={path} />
    </>
  );
}

/** The first is the one to show. */
function offeredPaths(editor: Editor): string[] {
  const { historyPath, checkout, files } = editor;
  const wanted = [historyPath.value ?? [], checkout.path.value ?? [], filesInHand(editor)].flat();
  return [...new Set(wanted)].filter((path) => files.entries.value.has(path));
}

function VersionList({ path }: { readonly path: string }): ReactNode {
  const editor = useEditor();
  const { projectId, checkout } = editor;
  const isCurrentShown = useDerived(() => checkout.path.value !== path);
  const query = useInfiniteQuery({
    queryKey: ["projects", projectId, "versions", path],
    queryFn: ({ pageParam: cursor }) =>
      answerOf(
        api.GET("/projects/{projectId}/versions", {
          params: { path: { projectId }, query: { path, cursor, limit: PAGE_SIZE } },
        }),
      ),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    select: ({ pages }) => pages.flatMap(({ items }) => items),
  });
  return (
    <QueryResult query={query} what="the history">
      {(versions) => (
        <div className="versions">
          <ol aria-label={`Versions of ${path}`}>
            <li className="version" aria-current={isCurrentShown} data-named>
              <div className="version-head row">
                <button
                  type="button"
                  className="version-name"
                  onClick={() => isCurrentShown || runCommand(backToFile, editor)}
                >
                  Current version
                </button>
              </div>
              <p className="soft">Edits become a version when work pauses.</p>
            </li>
            {versions.map((version) => (
              <VersionItem key={version.id} path={path} version={version} />
            ))}
          </ol>
          {query.hasNextPage && (
            <Button
              tone="quiet"
              aria-busy={query.isFetchingNextPage}
              onClick={() => query.fetchNextPage()}
            >
              Show older versions
            </Button>
          )}
        </div>
      )}
    </QueryResult>
  );
}
