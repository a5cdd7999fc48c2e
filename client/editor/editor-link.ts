/** A place in a project, as the query of the editor's address spells it. */
export interface EditorLink {
  readonly file?: string;
  /** The id of a draft that stands in for that file, or for one that it uses. */
  readonly draft?: string;
  readonly player?: string;
  readonly clip?: string;
  /** Seconds. */
  readonly time?: number;
}

export function parseLink(search: string): EditorLink {
  const query = new URLSearchParams(search);
  const text = (name: string): string | undefined => query.get(name) ?? undefined;
  const time = Number(text("t"));
  return {
    file: text("file"),
    draft: text("draft"),
    player: text("player"),
    clip: text("clip"),
    time: Number.isFinite(time) ? time : undefined,
  };
}

export function formatLink(projectId: string, link: EditorLink): string {
  const { file, draft, player, clip, time } = link;
  const fields = Object.entries({ file, draft, player, clip, t: time?.toString() });
  const query = fields.flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value).replaceAll("%2F", "/")}`,
  );
  return `${location.origin}/projects/${projectId}${query.length > 0 ? "?" : ""}${query.join("&")}`;
}
