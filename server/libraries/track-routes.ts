import { deleteTrack, moveTrack, updateTrack } from "../../core/document/operations/edit-tracks.ts";
import { findClip, findTrack } from "../../core/document/operations/find.ts";
import type { App } from "../http/route.ts";
import { listOf, NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { prepareTracks } from "./add-tracks.ts";
import { EDITS_LIBRARY, READS_LIBRARY, withClip } from "./open-library.ts";
import { presentTrack } from "./present.ts";
import { AnimationParams, NewTrack, Track, TrackChanges, TrackParams } from "./schemas.ts";

const tags = ["Tracks"];
const TRACKS = "/libraries/:libraryId/animations/:name/tracks";
const TRACK = `${TRACKS}/:trackId`;

export function trackRoutes(app: App, services: Services): void {
  app.get(
    TRACKS,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "List tracks",
        params: AnimationParams,
        response: { 200: listOf(Track) },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) => ({
        items: findClip(doc, clipId).clip.tracks.map(presentTrack),
      })),
  );

  app.post(
    TRACKS,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Add a track after the others",
        params: AnimationParams,
        body: NewTrack,
        response: { 201: Track },
      },
    },
    async (request, reply) => {
      const track = await withClip(services, request, (doc, clipId) => {
        const [trackId] = prepareTracks(doc, [request.body], services.settings.limits)(clipId);
        return presentTrack(findTrack(doc, { clipId, trackId: trackId! }).track);
      });
      return reply.status(201).send(track);
    },
  );

  app.get(
    TRACK,
    {
      config: READS_LIBRARY,
      schema: { tags, summary: "Read a track", params: TrackParams, response: { 200: Track } },
    },
    (request) =>
      withClip(services, request, (doc, clipId) =>
        presentTrack(findTrack(doc, { ...request.params, clipId }).track),
      ),
  );

  app.patch(
    TRACK,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Change or move a track",
        params: TrackParams,
        body: TrackChanges,
        response: { 200: Track },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) => {
        const address = { ...request.params, clipId };
        const { position, ...settings } = request.body;
        updateTrack(doc, address, settings);
        if (position !== undefined) moveTrack(doc, address, position);
        return presentTrack(findTrack(doc, address).track);
      }),
  );

  app.delete(
    TRACK,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Delete a track",
        params: TrackParams,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      await withClip(services, request, (doc, clipId) =>
        deleteTrack(doc, { ...request.params, clipId }),
      );
      return reply.status(204).send();
    },
  );
}
