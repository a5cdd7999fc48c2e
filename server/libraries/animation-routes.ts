import { z } from "zod";
import {
  checkClipChanges,
  setMarker,
  updateClip,
} from "../../core/document/operations/edit-clip.ts";
import {
  createAnimation,
  deleteAnimation,
  renameAnimation,
} from "../../core/document/operations/edit-library.ts";
import { findClip } from "../../core/document/operations/find.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { needs } from "../access/permission.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { NoContent, ProjectParams } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { prepareTracks } from "./add-tracks.ts";
import { listProjectLibraries } from "./library-index.ts";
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
const FoundAnimation = z.object({ name: z.string(), libraryId: z.string(), path: z.string() });

export function animationRoutes(app: App, services: Services): void {
  app.get(
    "/projects/:projectId/animations",
    {
      config: { permission: needs("viewer") },
      schema: {
        tags,
        summary: "Find animations in all of a project's libraries",
        params: ProjectParams,
        querystring: SearchQuery,
        response: { 200: pageOf(FoundAnimation) },
      },
    },
    async ({ params, query }) => {
      const found = (await listProjectLibraries(services, params.projectId))
        .flatMap(({ id, path, animations }) =>
          animations.map((name) => ({ name, libraryId: id, path })),
        )
        .filter(({ name }) => matchesSearch(query, name));
      return takePage(found, query, ({ path, libraryId, name }) => [path, libraryId, name]);
    },
  );

  app.get(
    ANIMATIONS,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "List animations",
        params: LibraryParams,
        querystring: SearchQuery,
        response: { 200: pageOf(AnimationEntry) },
      },
    },
    (request) =>
      withLibrary(services, request, (_doc, { animations }) => {
        const found = animations
          .filter(({ name }) => matchesSearch(request.query, name))
          .map(({ name, clip }) => ({ name, length: clip ? shortestFloat32(clip.length) : null }));
        return takePage(found, request.query, ({ name }) => [name]);
      }),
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
      const { name, markers = [], tracks = [], ...settings } = request.body;
      const animation = await withLibrary(services, request, (doc, library) => {
        const addTracksTo = prepareTracks(doc, tracks, services.settings.limits);
        const clipId = createAnimation(doc, library.id, name, settings);
        addTracksTo(clipId);
        for (const marker of markers) setMarker(doc, clipId, marker);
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
    (request) =>
      withClip(services, request, (doc, clipId, listing) => {
        const { name = request.params.name, ...settings } = request.body;
        checkClipChanges(settings);
        renameAnimation(listing.doc, listing.libraryId, request.params.name, name);
        updateClip(doc, clipId, settings);
        return presentAnimation(name, findClip(doc, clipId).clip);
      }),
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
      const { name } = request.params;
      // With no condition to check, an entry goes even if the file that it names is missing.
      await (request.headers["if-match"] === undefined
        ? withLibrary(services, request, (doc, { id }) => deleteAnimation(doc, id, name))
        : withClip(services, request, (_doc, _clipId, { doc, libraryId }) =>
            deleteAnimation(doc, libraryId, name),
          ));
      return reply.status(204).send();
    },
  );
}
