import { deleteTrack, moveTrack, updateTrack } from "../../core/document/operations/edit-tracks.ts";
import { findClip } from "../../core/document/operations/find.ts";
import { childMap } from "../../core/document/storage/layout.ts";
import { placeIn } from "../documents/place-in.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { prepareTracks } from "./add-tracks.ts";
import { EDITS_LIBRARY, READS_LIBRARY, withClip } from "./open-library.ts";
import { presentTrack, presentTrackAt } from "./present.ts";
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
        querystring: SearchQuery,
        response: { 200: pageOf(Track) },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) => {
        const { fields, clip } = findClip(doc, clipId);
        const found = clip.tracks.filter(({ path }) => matchesSearch(request.query, path));
        const page = takePage(found, request.query, placeIn(childMap(fields, "tracks")));
        return { ...page, items: page.items.map((track) => presentTrack(clip, track)) };
      }),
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
        return presentTrackAt(doc, { clipId, trackId: trackId! });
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
        presentTrackAt(doc, { ...request.params, clipId }),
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
        return presentTrackAt(doc, address);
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
