// Everything that can happen in a project. To add a kind, add it here and publish it: open editors,
// webhooks and the OpenAPI document follow.
import { z } from "zod";

const id = z.string();

/** Says what changed, never how: a listener fetches it again, with its own permissions. */
export const ProjectEvent = z.union([
  kind("project", ["renamed"], {}),
  kind("members", ["added", "changed", "removed"], { userId: id }),
  kind("files", ["created", "replaced", "deleted"], { path: z.string() }),
  kind("files", ["moved"], { path: z.string(), formerPath: z.string() }),
  kind("documents", ["edited"], { documentId: id }),
  kind("versions", ["created", "named", "restored"], { versionId: id }),
  kind("drafts", ["created", "changed", "merged", "discarded"], { draftId: id }),
  kind("threads", ["created", "resolved", "reopened", "deleted"], { threadId: id }),
  kind("comments", ["added", "changed", "deleted"], { threadId: id, commentId: id }),
  kind("reviews", ["changed", "cleared"], { documentId: id, clipId: id }),
  kind("renders", ["done", "failed"], { renderId: id }),
]);
export type ProjectEvent = z.infer<typeof ProjectEvent>;

/** As webhooks spell them: `files.created`. */
export const EVENT_NAMES: readonly string[] = ProjectEvent.options.flatMap(({ shape }) =>
  shape.action.options.map((action) => `${shape.type.value}.${action}`),
);

export function nameOfEvent({ type, action }: ProjectEvent): string {
  return `${type}.${action}`;
}

function kind<Type extends string, const Action extends string, Fields extends z.ZodRawShape>(
  type: Type,
  actions: readonly Action[],
  fields: Fields,
): z.ZodObject<{ type: z.ZodLiteral<Type>; action: z.ZodEnum<{ [A in Action]: A }> } & Fields> {
  return z.object({ type: z.literal(type), action: z.enum(actions), ...fields });
}
