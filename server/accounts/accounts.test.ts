import { describe, expect, it } from "vitest";
import { ApiClient, PASSWORD } from "../../tests/support/api-client.ts";
import { runCommand } from "../../tests/support/command.ts";
import { createSampleProject } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";
import { connectRaw, openRaw } from "../../tests/support/sockets.ts";

const service = await startService({ INBETWEEN_MAX_SIGN_INS_PER_MINUTE: "4" });
const { admin, anonymous, services } = service;
const projectId = await admin.createProject();

async function newPerson() {
  const { api } = await admin.addMember(projectId, "editor");
  return { api, email: (await api.call("GET", "/session")).user.email };
}

const signIn = (email, password) => anonymous.send("POST", "/session", { email, password });

describe("the first account", () => {
  it("is made once, by the printed link alone, and owns the example", async () => {
    const token = service.setupLink.split("#")[1];
    const account = { name: "Ada", email: "Ada@Example.com ", password: PASSWORD };
    expect(await anonymous.call("GET", "/session")).toEqual({ user: null, setupRequired: true });
    expect((await anonymous.send("POST", "/setup", { ...account, token: "guess" })).status).toBe(
      403,
    );
    const weak = await anonymous.send("POST", "/setup", { ...account, token, password: "short" });
    expect(weak.json).toMatchObject({
      status: 400,
      detail: "password: needs at least 8 characters",
    });

    const answers = await Promise.all(
      [account, account].map((body) => anonymous.send("POST", "/setup", { ...body, token })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 403]);
    const made = answers.find(({ status }) => status === 201);
    const ada = anonymous.withCookieOf(made);
    expect(await ada.call("GET", "/session")).toMatchObject({
      user: { name: "Ada", email: "ada@example.com", isAdmin: true },
      setupRequired: false,
    });
    const example = `/projects/${made.json.projectId}`;
    expect((await ada.call("GET", `${example}/members`)).items).toMatchObject([
      { name: "Ada", role: "owner" },
    ]);
    expect((await ada.call("GET", `${example}/libraries`)).items).not.toEqual([]);

    await ada.call("DELETE", example);
    const restarted = await startService({ DATABASE_URL: services.databaseUrl });
    expect(restarted.setupLink).toBeUndefined();
    const again = new ApiClient(restarted.url, ada.credentials);
    expect((await again.call("GET", "/projects")).items.map(({ id }) => id)).toEqual([projectId]);
  });
});

describe("sessions", () => {
  it("signs in with the right password only, and tells no one which addresses exist", async () => {
    const { email } = await newPerson();
    const wrong = await signIn(email, "not the one");
    const unknown = await signIn("x@example.com", PASSWORD);
    expect(wrong.status).toBe(401);
    expect(unknown.json).toEqual(wrong.json);

    const right = await signIn(email.toUpperCase(), PASSWORD);
    expect(right.headers.get("set-cookie")).toMatch(/HttpOnly.*SameSite=Lax/);
    expect((await anonymous.withCookieOf(right).call("GET", "/session")).user.email).toBe(email);
  });

  it("slows down guessing", async () => {
    const guess = () => signIn("y@example.com", "guess");
    const answers = await Promise.all(Array.from({ length: 5 }, guess));
    expect(answers.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 429]);
    expect(
      Number(answers.find(({ status }) => status === 429).headers.get("retry-after")),
    ).toBeGreaterThan(0);
  });

  it("D2: signing out ends the session and closes its sockets", async () => {
    const { api } = await newPerson();
    const events = await openRaw(api, `/api/v1/projects/${projectId}/events`);
    await api.call("DELETE", "/session");
    expect(await events.closeCode).toBe(4403);
    expect((await api.send("GET", "/projects")).status).toBe(401);
  });

  it("lets no other site act with the cookie, on routes or sockets", async () => {
    const { api } = await newPerson();
    const { documentId } = await createSampleProject(api);
    for (const origin of ["http://other.example", "http://127.0.0.1:1", "null"]) {
      expect((await api.send("POST", "/projects", { name: "x" }, { origin })).status).toBe(403);
      expect(await connectRaw(api, `/sync/${documentId}`, { origin }).status).toBe(403);
    }
    const origin = service.url;
    expect((await api.send("POST", "/projects", { name: "x" }, { origin })).status).toBe(201);
    expect(await connectRaw(api, `/sync/${documentId}`, { origin }).status).toBe(101);
    expect(
      await connectRaw(admin, `/sync/${documentId}`, { origin: "http://other.example" }).status,
    ).toBe(101);
  });
});

describe("changing one's password", () => {
  const change = (api, currentPassword, newPassword = "a new password") =>
    api.send("PUT", "/session/password", { currentPassword, newPassword });

  it("keeps this session, and ends the others and their sockets", async () => {
    const { api, email } = await newPerson();
    const elsewhere = anonymous.withCookieOf(await signIn(email, PASSWORD));
    const events = await openRaw(elsewhere, `/api/v1/projects/${projectId}/events`);

    expect((await change(api, PASSWORD)).status).toBe(204);
    expect(await events.closeCode).toBe(4403);
    expect((await elsewhere.send("GET", "/projects")).status).toBe(401);
    expect((await api.send("GET", "/projects")).status).toBe(200);
    expect((await signIn(email, PASSWORD)).status).toBe(401);
    expect((await signIn(email, "a new password")).status).toBe(200);
  });

  it("refuses a wrong password, a short one and a token", async () => {
    const { api, email } = await newPerson();
    const { token } = await api.call("POST", "/tokens", { name: "CI" });
    expect((await change(api, "a guess")).json.detail).toBe("the current password is wrong");
    expect((await change(api, PASSWORD, "short")).json.detail).toMatch(/at least 8 characters/);
    expect((await change(anonymous.withToken(token), PASSWORD)).json.detail).toMatch(
      /token cannot/,
    );
    expect((await signIn(email, PASSWORD)).status).toBe(200);
  });
});

describe("password resets", () => {
  const accept = (token, password) =>
    anonymous.send("POST", "/password-resets/accept", { token, password });

  it("D2: sets a password once, and ends the old sessions and their sockets", async () => {
    const { api, email } = await newPerson();
    const events = await openRaw(api, `/api/v1/projects/${projectId}/events`);
    const earlier = await admin.call("POST", "/password-resets", { email });
    const { token, url } = await admin.call("POST", "/password-resets", { email });
    expect(url).toBe(`${service.url}/reset-password#${token}`);
    expect((await accept(earlier.token, "a new password")).status).toBe(403);

    const signedIn = anonymous.withCookieOf(await accept(token, "a new password"));
    expect((await signedIn.call("GET", "/session")).user.email).toBe(email);
    expect([await events.closeCode, (await api.send("GET", "/projects")).status]).toEqual([
      4403, 401,
    ]);
    expect((await accept(token, "yet another one")).status).toBe(403);
    expect((await signIn(email, PASSWORD)).status).toBe(401);
  });

  it("has a command, for an administrator who is locked out, whose link expires", async () => {
    const { email } = await newPerson();
    const { stdout } = await runCommand(["reset-password", email], {
      DATABASE_URL: services.databaseUrl,
    }).ended;
    const token = stdout.trim().split("#")[1];
    await services.database.verification.updateMany({ data: { expiresAt: new Date(0) } });
    expect((await accept(token, "a new password")).status).toBe(403);
    await services.database.verification.updateMany({ data: { expiresAt: new Date(2200, 0) } });
    expect((await accept(token, "a new password")).json.user.email).toBe(email);
  });
});

it("limits each caller's requests, but never a probe's", async () => {
  const strict = await startService({
    DATABASE_URL: services.databaseUrl,
    INBETWEEN_MAX_REQUESTS_PER_MINUTE: "2",
  });
  const guesser = strict.anonymous.withToken("guess");
  const answers = await Promise.all([1, 2, 3].map(() => guesser.send("GET", "/projects")));
  expect(answers.map(({ status }) => status).sort()).toEqual([401, 401, 429]);
  expect(
    Number(answers.find(({ status }) => status === 429).headers.get("retry-after")),
  ).toBeGreaterThan(0);
  expect((await strict.admin.send("GET", "/projects")).status).toBe(200);
  expect((await fetch(`${strict.url}/readyz`)).status).toBe(200);
});

describe("API tokens", () => {
  it("shows a secret once, and stores only its hash", async () => {
    const { api } = await newPerson();
    const { token, ...listed } = await api.call("POST", "/tokens", { name: "CI" });
    expect((await api.call("GET", "/tokens")).items).toEqual([listed]);
    expect(JSON.stringify(await services.database.apiToken.findMany())).not.toContain(token);
    expect((await api.withToken(token).send("GET", `/projects/${projectId}`)).status).toBe(200);
  });

  it("never gives more than its user has, and shows only its own project", async () => {
    const { api } = await newPerson();
    await api.createProject();
    const { token } = await api.call("POST", "/tokens", { name: "CI", projectId, role: "owner" });
    const { items } = await api.withToken(token).call("GET", "/projects");
    expect(items).toMatchObject([{ id: projectId, role: "editor" }]);
    const foreign = { name: "CI", projectId: await admin.createProject() };
    expect((await api.send("POST", "/tokens", foreign)).status).toBe(404);
  });

  it("can be revoked by its user alone", async () => {
    const [{ api }, other] = [await newPerson(), await newPerson()];
    const { id } = await api.call("POST", "/tokens", { name: "CI" });
    expect((await other.api.send("DELETE", `/tokens/${id}`)).status).toBe(404);
    expect((await api.send("DELETE", `/tokens/${id}`)).status).toBe(204);
  });

  it("is taken from the URL only for sockets", async () => {
    const { token } = await admin.call("POST", "/tokens", { name: "CI" });
    expect((await anonymous.send("GET", `/projects?token=${token}`)).status).toBe(401);
  });
});
