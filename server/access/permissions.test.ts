// Generated from the route table: a new route is checked for every kind of caller without a word here.
import { afterAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { ApiClient } from "../../tests/support/api-client.ts";
import {
  createFullProject,
  FULL_PROJECT_SETTINGS,
  fillUrl,
} from "../../tests/support/full-project.ts";
import { startService } from "../../tests/support/service.ts";
import { connectRaw } from "../../tests/support/sockets.ts";
import { buildApp } from "../app.ts";
import { LOOPBACK } from "../ports.ts";
import { ROLES } from "./roles.ts";

const { app, admin, anonymous, services } = await startService({
  ...FULL_PROJECT_SETTINGS,
  INBETWEEN_RENDER_WORKERS: "0",
});

// The same app, but answering as soon as its guard has let a request in, so that nothing is changed.
const LET_IN = 299;
const gate = await buildApp(services);
gate.addHook("preParsing", async (request, reply) =>
  request.ws ? undefined : reply.status(LET_IN).send(),
);
const gateUrl = await gate.listen({ host: LOOPBACK, port: 0 });
afterAll(() => {
  gate.server.closeAllConnections();
  return gate.close();
});

const routes = app.routeTable.flatMap(({ method, url, config, websocket, schema }) =>
  [method].flat().map((verb) => ({
    title: `${verb} ${url}`,
    method: verb,
    url,
    body: schema?.body,
    permission: config.permission,
    isSocket: websocket && verb === "GET",
  })),
);
const guarded = routes.filter(({ permission }) => permission !== "public");

const [ours, theirs] = [await createFullProject(admin), await createFullProject(admin)];
const outsider = (await admin.addMember(theirs.projectId, "owner")).api;
const members = {};
for (const role of ROLES) members[role] = (await admin.addMember(ours.projectId, role)).api;

async function tokenOf(api, limits) {
  const { id, token } = await api.call("POST", "/tokens", { name: "test", ...limits });
  return Object.assign(api.withToken(token), { id });
}
const revoked = await tokenOf(admin, {});
await admin.call("DELETE", `/tokens/${revoked.id}`);
const forTheirProject = await tokenOf(admin, { projectId: theirs.projectId });
const limitedTo = {};
for (const role of ROLES) limitedTo[role] = await tokenOf(admin, { role });

async function statusAtGate({ credentials }, { url, method, isSocket }) {
  const path = fillUrl(url, ours);
  if (isSocket) {
    const status = await connectRaw(new ApiClient(gateUrl, credentials), path).status;
    return status === 101 ? LET_IN : status;
  }
  const response = await fetch(gateUrl + path, { method, headers: credentials });
  await response.arrayBuffer();
  return response.status;
}

/** The least that fits a JSON Schema, so that a request gets as far as its handler. */
function exampleOf({ anyOf, oneOf, type, enum: choices, properties, required = [] }) {
  if (anyOf ?? oneOf) return exampleOf((anyOf ?? oneOf)[0]);
  if (type !== "object")
    return choices?.[0] ?? { number: 1, integer: 1, array: [], boolean: true }[type] ?? "text";
  // A PATCH requires no field in particular, but must change something.
  const names = required.length > 0 ? required : Object.keys(properties ?? {}).slice(-1);
  return Object.fromEntries(names.map((name) => [name, exampleOf(properties[name])]));
}

const titlesOf = (some) => some.map(({ title }) => title.replace("/api/v1", "")).sort();

it("opens only these routes to everyone", () => {
  const open = routes.filter(
    ({ permission, method, url }) =>
      permission === "public" && method !== "HEAD" && !url.startsWith("/api/docs"),
  );
  expect(titlesOf(open)).toMatchInlineSnapshot(`
    [
      "DELETE /session",
      "GET /*",
      "GET /api/animations.schema.json",
      "GET /api/openapi.json",
      "GET /healthz",
      "GET /metrics",
      "GET /readyz",
      "GET /session",
      "GET /share/:shareSecret",
      "GET /share/:shareSecret/:name",
      "POST /invitations/accept",
      "POST /invitations/preview",
      "POST /password-resets/accept",
      "POST /session",
      "POST /setup",
    ]
  `);
});

it("lets no role below editor send anything but GET, except to these routes", () => {
  const writes = guarded.filter(
    ({ method, permission }) =>
      !["GET", "HEAD"].includes(method) && ["viewer", "commenter"].includes(permission.role),
  );
  expect(
    writes
      .map(({ permission, title }) => `${permission.role}: ${title.replace("/api/v1", "")}`)
      .sort(),
  ).toMatchInlineSnapshot(`
    [
      "commenter: DELETE /threads/:threadId",
      "commenter: DELETE /threads/:threadId/comments/:commentId",
      "commenter: PATCH /threads/:threadId",
      "commenter: PATCH /threads/:threadId/comments/:commentId",
      "commenter: POST /libraries/:libraryId/animations/:name/threads",
      "commenter: POST /threads/:threadId/comments",
      "commenter: PUT /libraries/:libraryId/animations/:name/review",
      "viewer: DELETE /projects/:projectId/members/:userId",
      "viewer: POST /projects/:projectId/evaluate",
      "viewer: POST /projects/:projectId/previews",
      "viewer: POST /projects/:projectId/renders",
      "viewer: POST /renders/:renderId/cancel",
    ]
  `);
});

it("refuses to start with a route that states no permission", async () => {
  await using careless = await buildApp(services);
  careless.get("/forgotten", () => "secret");
  await expect(careless.ready()).rejects.toThrow("GET /forgotten states no permission");
});

describe.each(guarded)("$title", (route) => {
  const { permission } = route;
  const statusesOf = (...callers) => Promise.all(callers.map((api) => statusAtGate(api, route)));

  it("D2: refuses no token, a made-up token and a revoked one", async () => {
    expect(await statusesOf(anonymous, anonymous.withToken("ibw_made-up"), revoked)).toEqual([
      401, 401, 401,
    ]);
  });

  if (!permission.role) {
    it(`needs a caller who is ${permission}`, async () => {
      expect(await statusesOf(admin, members.owner, limitedTo.owner, forTheirProject)).toEqual(
        {
          "signed-in": [LET_IN, LET_IN, LET_IN, LET_IN],
          "whole-account": [LET_IN, LET_IN, 403, 403],
          administrator: [LET_IN, 403, 403, 403],
        }[permission],
      );
    });
    return;
  }

  it(`D2: needs the ${permission.role} role, in this very project`, async () => {
    expect(await statusesOf(outsider, forTheirProject)).toEqual([404, 404]);
    for (const [rank, role] of ROLES.entries()) {
      const status = rank >= ROLES.indexOf(permission.role) ? LET_IN : 403;
      expect(await statusesOf(members[role], limitedTo[role]), role).toEqual([status, status]);
    }
  });

  // Ids that count only within their parent, such as a track's, are the same in both projects.
  const [, ...inner] = Array.from(route.url.matchAll(/:(\w+)/g), (match) => match[1]);
  it.for(inner.filter((name) => ours[name] !== theirs[name]))(
    "D2: does not find another project's %s",
    async (name) => {
      const body =
        route.body &&
        exampleOf(z.toJSONSchema(route.body, { io: "input", unrepresentable: "any" }));
      const path = fillUrl(route.url, { ...theirs, [name]: ours[name] }).replace("/api/v1", "");
      const { status, text } = await outsider.send(route.method, path, body);
      expect(status, text).toBe(404);
    },
  );
});
