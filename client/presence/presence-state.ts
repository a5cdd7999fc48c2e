import * as z from "zod/mini";

const text = z.string().check(z.maxLength(1000));

/** What an editor tells the others in a document's room. Anyone can send anything, so it is checked. */
export const presenceSchema = z.object({
  /** The same in every room that this editor is in. */
  editorId: text,
  user: z.object({ id: text, name: text }),
  /** The open scene or library, and the node selected in it. */
  file: z.optional(text),
  node: z.optional(text),
  /** The index of that node's selected bone. */
  bone: z.optional(z.int().check(z.gte(0))),
  /** Where a gizmo has a node or bone, until the drag commits. */
  drag: z.optional(z.object({ node: text, property: text, numbers: z.array(z.number()) })),
  /** The `editorId` of the one whom this editor follows. */
  following: z.optional(text),
  /** The camera that the viewport looks through, and where its free view stands. */
  camera: z.optional(text),
  freeView: z.array(z.number()),
  /** The level of an AnimationTree that is open, and the names of what is held in it. */
  graph: z.optional(
    z.object({
      tree: text,
      location: text,
      selection: z.array(z.string()),
      dragged: z.array(z.object({ name: z.string(), x: z.number(), y: z.number() })),
      /** Their preview of the tree. Values are literals. */
      state: z.literal(["stopped", "playing", "paused"]),
      driven: z.array(z.tuple([text, text])),
      order: z.optional(z.object({ serial: z.number(), name: text, value: z.optional(text) })),
    }),
  ),
  clip: z.optional(
    z.object({
      /** As in `ClipEntry`. */
      identity: text,
      player: z.optional(text),
      name: text,
      time: z.number(),
      direction: z.literal([-1, 0, 1]),
      /** The selected keys, each entry a `KeyRun`. */
      keys: z.array(z.tuple([text, text, text])),
      retiming: z.optional(z.object({ scale: z.number(), offset: z.number() })),
      /** The seconds that the timeline shows, unless it shows the whole clip. */
      shown: z.optional(z.object({ start: z.number(), duration: z.number().check(z.gte(1e-4)) })),
      scrollTop: z.number(),
    }),
  ),
});

export type PresenceState = z.infer<typeof presenceSchema>;
