import { mkdir, writeFile } from "node:fs/promises";
import { get } from "node:http";
import path from "node:path";
import pg from "pg";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../tests/support/command.ts";
import { createTestDatabase } from "../tests/support/run-fixtures.ts";
import { startService } from "../tests/support/service.ts";

const client = await scratchFolder();
await mkdir(path.join(client, "assets"));
await writeFile(path.join(client, "index.html"), "<p>editor</p>");
await writeFile(path.join(client, "assets/main-abc.js"), "export {};");

const { admin, app, services, url } = await startService({
  INBETWEEN_CLIENT_FOLDER: client,
  INBETWEEN_LOG_LEVEL: "silent",
});

describe("the client", () => {
  it.each(["/", "/setup", "/projects/1/scenes/a.tscn"])(
    "is served at %s, with no inline script allowed",
    async (page) => {
      const response = await fetch(url + page);
      expect([response.status, await response.text()]).toEqual([200, "<p>editor</p>"]);
      expect(response.headers.get("cache-control")).toBe("no-cache");
      expect(response.headers.get("content-security-policy").split(";")).toContain(
        "script-src 'self'",
      );
    },
  );

  it("has its hashed assets cached for good", async () => {
    const response = await fetch(`${url}/assets/main-abc.js`);
    expect(response.headers.get("cache-control")).toContain("immutable");
  });
});

describe("problems", () => {
  it.each([
    ["/api/v1/nothing", 404],
    ["/assets/old.js", 404],
    ["/api/v1/projects/%zz", 400],
    ["/api/v1/projects/%00", 400],
    ["/api/v1/projects", 401],
  ])("answers %s with a %i problem document", async (address, status) => {
    const response = await fetch(url + address);
    expect(response.headers.get("content-type")).toContain("application/problem+json");
    expect([response.status, await response.json()]).toEqual([
      status,
      { type: "about:blank", title: expect.any(String), status, detail: expect.any(String) },
    ]);
  });

  it.each([
    ['{"name": ', "application/json", 400, "not JSON"],
    ["", "application/json", 400, "body"],
    ['{"name": 1}', "application/json", 400, "name"],
    ["name=x", "application/x-www-form-urlencoded", 415, "application/json"],
  ])("names the fault in the body %j", async (body, type, status, cause) => {
    const { json } = await admin.send("POST", "/projects", body, { "content-type": type });
    expect(json).toMatchObject({ status, detail: expect.stringContaining(cause) });
  });
});

describe("the API's description", () => {
  it("covers every route of /api/v1 that is not a socket", async () => {
    const { paths } = await (await fetch(`${url}/api/openapi.json`)).json();
    const described = Object.entries(paths).flatMap(([route, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${route}`),
    );
    const served = app.routeTable
      .filter(
        (route) => route.url.startsWith("/api/v1") && route.method !== "HEAD" && !route.websocket,
      )
      .map(
        (route) => `${route.method} ${route.url.replace("*", ":path").replace(/:(\w+)/g, "{$1}")}`,
      );
    expect(served.length).toBeGreaterThan(30);
    expect(described).toEqual(expect.arrayContaining(served));
    expect(
      paths["/api/v1/projects"].post.requestBody.content["application/json"].schema.required,
    ).toEqual(["name"]);
  });

  it("has a page that needs nothing from another host", async () => {
    const response = await fetch(`${url}/api/docs`);
    const links = Array.from(
      (await response.text()).matchAll(/(?:src|href)="([^"]+)"/g),
      (link) => new URL(link[1], response.url),
    );
    expect(links.length).toBeGreaterThan(2);
    for (const link of links) {
      expect(link.origin).toBe(url);
      expect((await fetch(link)).headers.get("content-type")).not.toContain("html");
    }
  });
});

it("ignores an offer to upgrade to HTTP/2", async () => {
  const headers = { connection: "upgrade", upgrade: "h2c" };
  const response = await new Promise((resolve) => get(`${url}/healthz`, { headers }, resolve));
  expect(response.resume().statusCode).toBe(200);
});

it("counts requests by route, never by id", async () => {
  const projectId = await admin.createProject();
  await admin.call("GET", `/projects/${projectId}`);
  const metrics = await (await fetch(`${url}/metrics`)).text();
  expect(metrics).toContain(
    '_count{method="GET",route="/api/v1/projects/:projectId",status="200"} 1',
  );
  expect(metrics).not.toContain(projectId);
});

it("stays alive but not ready while Postgres refuses it, and recovers", async () => {
  const statuses = () =>
    Promise.all(["healthz", "readyz"].map(async (name) => (await fetch(`${url}/${name}`)).status));
  const name = new URL(services.databaseUrl).pathname.slice(1);
  const operator = new pg.Client(await createTestDatabase());
  await operator.connect();
  await operator.query(`alter database ${name} allow_connections false`);
  await operator.query(
    "select pg_terminate_backend(pid, 60000) from pg_stat_activity where datname = $1",
    [name],
  );
  expect(await statuses()).toEqual([200, 503]);
  await operator.query(`alter database ${name} allow_connections true`);
  await operator.end();
  expect(await statuses()).toEqual([200, 200]);
});
