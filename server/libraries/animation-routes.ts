import { z } from "zod";
import { checkClipChanges, updateClip } from "../../core/document/operations/edit-clip.ts";
import {
  createAnimation,
  deleteAnimation,
  renameAnimation,
} from "../../core/document/operations/edit-library.ts";
import { findClip } from "../../core/document/operations/find.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import type { App } from "../http/route.ts";
import { listOf, NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { prepareTracks } from "./add-tracks.ts";
import { EDITS_LIBRARY, READS_LIBRARY, withClip, withLibrary } from "./open-library.ts";
import { presentAnimation } from "./present.ts";
import {
  Animation,
  AnimationChanges,
  AnimationParams,
  LibraryParams,
  NewAnimation,
} from "./schemas.ts";

const tags = ["Animations"];
const ANIMATIONS = "/libraries/:libraryId/animations";
const ANIMATION = `${ANIMATIONS}/:name`;

const AnimationEntry = z.object({
  name: z.string(),
  length: z.number().nullable().describe("Null when the animation is in a file of its own"),
});

export function animationRoutes(app: App, services: Services): void {
  app.get(
    ANIMATIONS,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "List animations",
        params: LibraryParams,
        response: { 200: listOf(AnimationEntry) },
      },
    },
    (request) =>
      withLibrary(services, request, (_doc, { animations }) => ({
        items: animations.map(({ name, clip }) => ({
          name,
          length: clip ? shortestFloat32(clip.length) : null,
        })),
      })),
  );

  app.post(
    ANIMATIONS,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Add an animation",
        params: LibraryParams,
        body: NewAnimation,
        response: { 201: Animation },
      },
    },
    async (request, reply) => {
      const { name, tracks = [], ...settings } = request.body;
      const animation = await withLibrary(services, request, (doc, library) => {
        const addTracksTo = prepareTracks(doc, tracks, services.settings.limits);
        const clipId = createAnimation(doc, library.id, name, settings);
        addTracksTo(clipId);
        return presentAnimation(name, findClip(doc, clipId).clip);
      });
      return reply.status(201).send(animation);
    },
  );

  app.get(
    ANIMATION,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "Read an animation, with its tracks and keys",
        params: AnimationParams,
        response: { 200: Animation },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) =>
        presentAnimation(request.params.name, findClip(doc, clipId).clip),
      ),
  );

  app.patch(
    ANIMATION,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Rename or change an animation",
        params: AnimationParams,
        body: AnimationChanges,
        response: { 200: Animation },
      },
    },
    async (request) => {
      const { params, caller, access } = request;
      const { name = params.name, ...settings } = request.body;
      // The name and the settings may be in two files, so all is checked before either changes.
      await withClip(services, request, () => checkClipChanges(settings));
      await withLibrary(services, request, (doc, { id }) =>
        renameAnimation(doc, id, params.name, name),
      );
      return withClip(services, { params: { ...params, name }, caller, access }, (doc, clipId) => {
        updateClip(doc, clipId, settings);
        return presentAnimation(name, findClip(doc, clipId).clip);
      });
    },
  );

  app.delete(
    ANIMATION,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Delete an animation",
        params: AnimationParams,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      await withLibrary(services, request, (doc, { id }) =>
        deleteAnimation(doc, id, request.params.name),
      );
      return reply.status(204).send();
    },
  );
}
