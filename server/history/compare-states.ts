// Comparing large documents takes long enough to hold up every room, so these run in a thread.
import * as Y from "yjs";
import { Authorship } from "../../core/document/diff/authorship.ts";
import { type ContentDiff, diffContent } from "../../core/document/diff/diff-content.ts";
import { documentFrom } from "../../core/document/document-from.ts";
import type { Conflict } from "../../core/document/merge/conflicts.ts";
import { mergeBranches } from "../../core/document/merge/merge-branches.ts";
import { readDocument } from "../../core/document/read-document.ts";
import type { DocumentContent } from "../../core/document/write-document.ts";
import type { Limits } from "../settings.ts";

interface TwoStates {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  readonly limits: Limits;
}

export interface LoggedEdit {
  readonly update: Uint8Array;
  readonly authorId: string | null;
}

export function diffStates({ before, after }: TwoStates): ContentDiff {
  return diffContent(contentOf(before), contentOf(after));
}

/** Who changed what, given the edits that led from one state to the other. */
export function attributeChanges({
  before,
  after,
  edits,
}: TwoStates & { readonly edits: readonly LoggedEdit[] }): { text: string; authorIds: string[] }[] {
  const [earlier, later] = [documentFrom(before), documentFrom(after)];
  if (Y.equalSnapshots(Y.snapshot(earlier), Y.snapshot(later))) return [];
  const { lines } = diffContent(readDocument(earlier), readDocument(later));
  if (lines.length === 0) lines.push({ text: "edited, with no change in meaning" });

  const authorship = new Authorship(earlier);
  for (const { update, authorId } of edits) authorship.replay(update, authorId ?? undefined);
  return lines.map((line) => ({ text: line.text, authorIds: authorship.authorsOf(line) }));
}

/** What a branch has changed since `before`, and where its origin, `ours`, has changed too. */
export function compareBranch({ before, after, ours }: TwoStates & { readonly ours: Uint8Array }): {
  diff: ContentDiff;
  conflicts: Conflict[];
} {
  const [base, theirs] = [contentOf(before), contentOf(after)];
  const { conflicts } = mergeBranches({ base, ours: contentOf(ours), theirs });
  return { diff: diffContent(base, theirs), conflicts };
}

export function contentOf(state: Uint8Array): DocumentContent {
  return readDocument(documentFrom(state));
}
