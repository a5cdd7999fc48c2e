import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, itemsOf } from "../api/api.ts";
import { QueryResult } from "../api/query-result.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { RenderForm, type RenderFormProps } from "./render-form.tsx";
import { RenderItem } from "./render-item.tsx";
import { isPending, rendersKey } from "./renders.ts";
import "./renders.css";

interface RenderDialogProps extends RenderFormProps {
  /** Every member may render; only editors share and delete. */
  readonly canEdit: boolean;
}

const REFRESH_MS = 500;

/** Starts renders of the open clip, and lists those of the project. */
export function RenderDialog({ canEdit, ...form }: RenderDialogProps): ReactNode {
  const { projectId, scene, animation } = form;
  const renders = useQuery({
    queryKey: rendersKey(projectId),
    queryFn: () =>
      itemsOf(api.GET("/projects/{projectId}/renders", { params: { path: { projectId } } })),
    refetchInterval: ({ state }) => state.data?.some(isPending) === true && REFRESH_MS,
  });
  return (
    <Dialog
      title={`Render ${animation ?? scene}`}
      description="The server draws the scene as it is now, for anyone to see without Godot."
      width="wide"
      onClose={closeDialog}
    >
      <RenderForm {...form} />
      <QueryResult query={renders} what="the renders">
        {(items) => (
          <ul className="records" aria-label="Renders">
            {items.length === 0 && <li className="faint">This project has no renders yet.</li>}
            {items.map((render) => (
              <RenderItem key={render.id} projectId={projectId} render={render} canEdit={canEdit} />
            ))}
          </ul>
        )}
      </QueryResult>
    </Dialog>
  );
}
