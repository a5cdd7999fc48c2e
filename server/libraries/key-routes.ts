import { keysOf } from "../../core/animation/compression/decompress.ts";
import { listKeys } from "../../core/animation/keys.ts";
import { keyValueFromJson } from "../../core/document/key-value-from-json.ts";
import { deleteKeys, insertKeys, updateKeys } from "../../core/document/operations/edit-keys.ts";
import { findClip, findTrack } from "../../core/document/operations/find.ts";
import { PageQuery, pageOf, takePage } from "../http/paging.ts";
import type { App } from "../http/route.ts";
import { NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { checkRoomForKeys } from "./add-tracks.ts";
import { EDITS_LIBRARY, READS_LIBRARY, withClip } from "./open-library.ts";
import { presentKey, presentKeyAt } from "./present.ts";
import { Key, KeyChanges, KeyParams, NewKey, TrackParams } from "./schemas.ts";

const tags = ["Keys"];
const KEYS = "/libraries/:libraryId/animations/:name/tracks/:trackId/keys";
const KEY = `${KEYS}/:keyId`;
const description = "As in Godot, a key that lands on another replaces it.";

export function keyRoutes(app: App, services: Services): void {
  app.get(
    KEYS,
    {
      config: READS_LIBRARY,
      schema: {
        tags,
        summary: "List keys, in order of time",
        params: TrackParams,
        querystring: PageQuery,
        response: { 200: pageOf(Key) },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) => {
        const { track } = findTrack(doc, { ...request.params, clipId });
        const keys = listKeys(track.type, keysOf(findClip(doc, clipId).clip, track));
        const page = takePage(keys, request.query, ({ time, id }) => [time, id]);
        return { ...page, items: page.items.map(presentKey) };
      }),
  );

  app.post(
    KEYS,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Add a key",
        description,
        params: TrackParams,
        body: NewKey,
        response: { 201: Key },
      },
    },
    async (request, reply) => {
      const key = await withClip(services, request, (doc, clipId) => {
        const address = { clipId, trackId: request.params.trackId };
        const value = keyValueFromJson(findTrack(doc, address).track, request.body.value);
        checkRoomForKeys(doc, 1, services.settings.limits);
        const [keyId] = insertKeys(doc, [{ ...address, ...request.body, value }]);
        return presentKeyAt(doc, { ...address, keyId: keyId! });
      });
      return reply.status(201).send(key);
    },
  );

  app.get(
    KEY,
    {
      config: READS_LIBRARY,
      schema: { tags, summary: "Read a key", params: KeyParams, response: { 200: Key } },
    },
    (request) =>
      withClip(services, request, (doc, clipId) =>
        presentKeyAt(doc, { ...request.params, clipId }),
      ),
  );

  app.patch(
    KEY,
    {
      config: EDITS_LIBRARY,
      schema: {
        tags,
        summary: "Move or change a key",
        description,
        params: KeyParams,
        body: KeyChanges,
        response: { 200: Key },
      },
    },
    (request) =>
      withClip(services, request, (doc, clipId) => {
        const { trackId, keyId } = request.params;
        const address = { clipId, trackId, keyId };
        const { value: json, ...changes } = request.body;
        const { track } = findTrack(doc, address);
        const value = json === undefined ? undefined : keyValueFromJson(track, json, keyId);
        updateKeys(doc, [{ ...address, ...changes, value }]);
        return presentKeyAt(doc, address);
      }),
  );

  app.delete(
    KEY,
    {
      config: EDITS_LIBRARY,
      schema: { tags, summary: "Delete a key", params: KeyParams, response: { 204: NoContent } },
    },
    async (request, reply) => {
      await withClip(services, request, (doc, clipId) =>
        deleteKeys(doc, [{ ...request.params, clipId }]),
      );
      return reply.status(204).send();
    },
  );
}
