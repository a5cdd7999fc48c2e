// Generated from the route table: a new route is checked for every kind of caller without a word here.
import { beforeAll, describe, expect, it } from "vitest";
import { createSampleProject } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";
import { connectRaw } from "../../tests/support/sockets.ts";
import { buildApp } from "../app.ts";
import { ROLES } from "./roles.ts";

const { app, admin, anonymous, services } = await startService({ INBETWEEN_RENDER_WORKERS: "0" });

const routes = app.routeTable.flatMap(({ method, url, config, websocket }) =>
  [method].flat().map((verb) => ({
    title: `${verb} ${url}`,
    method: verb,
    url,
    permission: config.permission,
    isSocket: websocket && verb === "GET",
  })),
);
const guarded = routes.filter(({ permission }) => permission !== "public");

const members = {};
let outsider = {};
let revoked = {};

beforeAll(async () => {
  const elsewhere = await admin.createProject();
  for (const role of ROLES) members[role] = await admin.addMember(elsewhere, "owner");
  outsider = { ...(await admin.addMember(elsewhere, "owner")), projectId: elsewhere };
  const { id, token } = await admin.call("POST", "/tokens", { name: "revoked" });
  await admin.call("DELETE", `/tokens/${id}`);
  revoked = anonymous.withToken(token);
});

/** Routes may destroy what they are called on, so each gets a project of its own. */
async function createTarget() {
  const sample = await createSampleProject(admin);
  await services.database.member.createMany({
    data: ROLES.map((role) => ({
      projectId: sample.projectId,
      userId: members[role].userId,
      role,
    })),
  });
  return sample;
}

async function statusOf(api, route, ids) {
  const url = route.url.replace(/:(\w+)|\*/g, (_, name) => ids[name] ?? "unknown");
  if (route.isSocket) return connectRaw(api, url).status;
  const response = await fetch(api.url + url, { method: route.method, headers: api.credentials });
  const text = await response.text();
  // Past the guard, a route may well find that "unknown" is missing, or refuse for its own reasons.
  const isGuard =
    route.method === "HEAD" || /not shared with you|needs the \w+ role|is limited to/.test(text);
  return [403, 404].includes(response.status) && !isGuard ? 200 : response.status;
}

async function tokenFor(api, limits) {
  return api.withToken((await api.call("POST", "/tokens", { name: "limited", ...limits })).token);
}

it("opens only these routes to everyone", () => {
  const open = routes.filter(
    ({ permission, method }) => permission === "public" && method !== "HEAD",
  );
  expect(
    open
      .map(({ title }) => title)
      .filter((title) => !title.includes("/api/docs"))
      .sort(),
  ).toEqual([
    "DELETE /api/v1/session",
    "GET /*",
    "GET /api/openapi.json",
    "GET /api/v1/session",
    "GET /healthz",
    "GET /metrics",
    "GET /readyz",
    "POST /api/v1/invitations/accept",
    "POST /api/v1/invitations/preview",
    "POST /api/v1/session",
    "POST /api/v1/setup",
  ]);
});

it("lets no role below editor write, but for these routes", () => {
  const writes = guarded.filter(
    ({ method, permission }) =>
      !["GET", "HEAD"].includes(method) && ["viewer", "commenter"].includes(permission.role),
  );
  expect(writes.map(({ title }) => title).sort()).toEqual([
    "DELETE /api/v1/projects/:projectId/members/:userId",
  ]);
});

it("refuses to start with a route that states no permission", async () => {
  await using careless = await buildApp(services);
  careless.get("/forgotten", () => "secret");
  await expect(careless.ready()).rejects.toThrow("GET /forgotten states no permission");
});

describe.each(guarded)("$title", (route) => {
  it("D2: refuses no token, a made-up token and a revoked one", async () => {
    for (const api of [anonymous, anonymous.withToken("ibw_made-up"), revoked]) {
      expect(await statusOf(api, route, {})).toBe(401);
    }
  });

  if (route.permission === "whole-account") {
    it("refuses a limited token", async () => {
      for (const limits of [{ role: "owner" }, { projectId: outsider.projectId }]) {
        expect(await statusOf(await tokenFor(outsider.api, limits), route, {})).toBe(403);
      }
    });
  }

  if (route.permission.role && route.method !== "HEAD") {
    it(`D2: needs the ${route.permission.role} role, in this very project`, async () => {
      const ids = await createTarget();
      const owner = members.owner.api;
      const needed = ROLES.indexOf(route.permission.role);
      expect(await statusOf(outsider.api, route, ids)).toBe(404);
      expect(
        await statusOf(await tokenFor(owner, { projectId: outsider.projectId }), route, ids),
      ).toBe(404);
      for (const role of ROLES.slice(0, needed)) {
        expect(await statusOf(members[role].api, route, ids), role).toBe(403);
        expect(await statusOf(await tokenFor(owner, { role }), route, ids), role).toBe(403);
      }
      for (const role of ROLES.slice(needed)) {
        expect([101, 200, 204, 400], role).toContain(await statusOf(members[role].api, route, ids));
      }
    });
  }
});
