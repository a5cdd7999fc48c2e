import { NameTakenError } from "../../core/document/errors.ts";
import { deleteMarker, renameMarker, setMarker } from "../../core/document/operations/edit-clip.ts";
import { findClip } from "../../core/document/operations/find.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { EDITS_LIBRARY, READS_LIBRARY, withClip } from "./open-library.ts";
import { presentMarker, presentMarkerNamed } from "./present.ts";
import { AnimationParams, Marker, MarkerChanges, MarkerParams, NewMarker } from "./schemas.ts";

const tags = ["Markers"];
const MARKERS = "/libraries/:libraryId/animations/:name/markers";
const MARKER = `${MARKERS}/:markerName`;

export function markerRoutes(app: App, services: Services): void {
  app.get(
    MARKERS,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "List markers, in order of time",
        params: AnimationParams,
        querystring: SearchQuery,
        response: { 200: pageOf(Marker) },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) => {
        const { markers } = findClip(doc, clipId).clip;
        const found = markers.filter(({ name }) => matchesSearch(request.query, name));
        return takePage(found.map(presentMarker), request.query, ({ time, name }) => [time, name]);
      }),
  );

  app.post(
    MARKERS,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Add a marker",
        params: AnimationParams,
        body: NewMarker,
        response: { 201: Marker },
      },
    },
    async (request, reply) => {
      const { name } = request.body;
      const marker = await withClip(services, request, (doc, clipId) => {
        if (findClip(doc, clipId).clip.markers.some((other) => other.name === name)) {
          throw new NameTakenError(`there is already a marker named "${name}"`);
        }
        setMarker(doc, clipId, request.body);
        return presentMarkerNamed(doc, clipId, name);
      });
      return reply.status(201).send(marker);
    },
  );

  app.get(
    MARKER,
    {
      config: READS_LIBRARY,
      schema: { tags, summary: "Read a marker", params: MarkerParams, response: { 200: Marker } },
    },
    (request) =>
      withClip(services, request, (doc, clipId) =>
        presentMarkerNamed(doc, clipId, request.params.markerName),
      ),
  );

  app.patch(
    MARKER,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Rename, move or recolour a marker",
        params: MarkerParams,
        body: MarkerChanges,
        response: { 200: Marker },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) => {
        const old = presentMarkerNamed(doc, clipId, request.params.markerName);
        const { name = old.name, time = old.time, color } = request.body;
        renameMarker(doc, clipId, old.name, name);
        setMarker(doc, clipId, { name, time, color });
        return presentMarkerNamed(doc, clipId, name);
      }),
  );

  app.delete(
    MARKER,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Delete a marker",
        params: MarkerParams,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      await withClip(services, request, (doc, clipId) =>
        deleteMarker(doc, clipId, request.params.markerName),
      );
      return reply.status(204).send();
    },
  );
}
