import { useQuery } from "@tanstack/react-query";
import { ChevronDown, CircleAlert, CircleCheck, CircleDashed, CircleEllipsis } from "lucide-react";
import type { ReactNode } from "react";
import { api, type ItemOf, itemsOf } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import type { ClipEntry } from "../clips/clip-entries.ts";
import { type Command, menuItemsOf } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { inProject } from "../projects/projects.ts";
import { Button } from "../ui/button.tsx";
import { Menu } from "../ui/menu.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { mayReview, ofClip } from "./clip-address.ts";

type Review = ItemOf<"/projects/{projectId}/reviews">;
type Status = Review["status"];

const STATUSES = {
  in_progress: {
    label: "In progress",
    verb: "Mark as In Progress",
    icon: CircleDashed,
    color: "var(--text-faint)",
  },
  in_review: {
    label: "In review",
    verb: "Ask for Review",
    icon: CircleEllipsis,
    color: "var(--accent)",
  },
  changes_asked: {
    label: "Changes asked",
    verb: "Ask for Changes",
    icon: CircleAlert,
    color: "var(--warn)",
  },
  approved: { label: "Approved", verb: "Approve", icon: CircleCheck, color: "var(--good)" },
} satisfies Record<Status, unknown>;

export function statusCommandsOf(entry: ClipEntry): Command[] {
  return (Object.keys(STATUSES) as Status[]).map((status) => ({
    label: STATUSES[status].verb,
    icon: STATUSES[status].icon,
    isEnabled: mayReview,
    async run(editor) {
      // An approval is of the clip's content, so the server must have all of it.
      await editor.files.whenSaved();
      await api.PUT("/libraries/{libraryId}/animations/{name}/review", {
        ...ofClip(editor, entry),
        body: { status },
      });
      await refetch(["projects", editor.projectId, "reviews"]);
    },
  }));
}

/** For a list of clips, where one that is in progress carries no mark. */
export function StatusIcon({ entry }: { readonly entry: ClipEntry }): ReactNode {
  const review = useReview(entry);
  if (!review || review.status === "in_progress") return null;
  const { label, icon: Icon, color } = STATUSES[review.status];
  return (
    <span className="row" role="img" aria-label={label} title={describe(review)}>
      <Icon color={color} />
    </span>
  );
}

export function StatusMenu({ entry }: { readonly entry: ClipEntry }): ReactNode {
  const editor = useEditor();
  const review = useReview(entry);
  const { label, icon: Icon, color } = STATUSES[review?.status ?? "in_progress"];
  return (
    <Menu groups={() => [menuItemsOf(statusCommandsOf(entry), editor)]}>
      <Button aria-label={`Status: ${label}`} title={review && describe(review)}>
        <Icon color={color} />
        {label}
        <ChevronDown className="faint" />
      </Button>
    </Menu>
  );
}

function useReview({ source }: ClipEntry): Review | undefined {
  const { projectId, checkout } = useEditor();
  // A status says nothing of a past version.
  const documentId = useDerived(
    () => !checkout.version.value && checkout.documentIdOf(source?.path),
  );
  const { data } = useQuery({
    queryKey: ["projects", projectId, "reviews"],
    queryFn: () => itemsOf(api.GET("/projects/{projectId}/reviews", inProject(projectId))),
    // Each row that scrolls into view asks, and the project's events keep the answer fresh.
    staleTime: Infinity,
  });
  return data?.find(
    (review) => review.documentId === documentId && review.clipId === source?.sectionId,
  );
}

function describe({ status, reviewer }: Review): string {
  return STATUSES[status].label + (reviewer ? `, set by ${reviewer.name}` : "");
}
