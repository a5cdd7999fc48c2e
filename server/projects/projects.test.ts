import { describe, expect, it, vi } from "vitest";
import { PASSWORD } from "../../tests/support/api-client.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createSampleProject } from "../../tests/support/sample-scene.ts";
import { startService } from "../../tests/support/service.ts";
import { openRaw } from "../../tests/support/sockets.ts";
import { nameOfEvent } from "./event-kinds.ts";

const { admin, anonymous, services, url } = await startService();

const invite = (api, projectId, role) =>
  api.call("POST", `/projects/${projectId}/invitations`, { role });
const accept = (api, token, account?) =>
  api.send("POST", "/invitations/accept", { token, account });
const person = (email) => ({ name: "Grace", email, password: PASSWORD });

describe("projects", () => {
  it("keeps a name as text, and lists a project to its members alone", async () => {
    const { api } = await admin.addMember(await admin.createProject(), "viewer");
    const name = `<b>'); drop table "Project"; -- 動画`;
    const made = await api.send("POST", "/projects", { name });
    expect(made).toMatchObject({ status: 201, json: { name, role: "owner" } });
    await admin.createProject();
    expect((await api.call("GET", "/projects")).items.map(({ role }) => role)).toEqual([
      "viewer",
      "owner",
    ]);
    expect((await api.call("PATCH", `/projects/${made.json.id}`, { name: "New" })).name).toBe(
      "New",
    );
    expect((await api.send("POST", "/projects", { name: "a\0b" })).status).toBe(400);
  });

  it("D2: deleting one closes its sockets, and leaves none of its bytes", async () => {
    const { projectId, documentId } = await createSampleProject(admin);
    const editor = await openRaw(admin, `/sync/${documentId}`);
    await admin.call("DELETE", `/projects/${projectId}`);
    expect(await editor.closeCode).toBe(4403);
    expect(await services.database.blobChunk.count({ where: { projectId } })).toBe(0);
    expect(await services.database.documentSnapshot.count({ where: { documentId } })).toBe(0);
  });

  it("tells open editors when files, members or the name change", async () => {
    const projectId = await admin.createProject();
    const { received } = await openRaw(admin, `/api/v1/projects/${projectId}/events`);
    await admin.createProject({ "elsewhere.txt": "" });
    await admin.call("PUT", `/projects/${projectId}/files/a.txt`, "a");
    await admin.call("DELETE", `/projects/${projectId}/files/a.txt`);
    await admin.addMember(projectId, "viewer");
    await admin.call("PATCH", `/projects/${projectId}`, { name: "Renamed" });
    const names = () =>
      received
        .map((data) => nameOfEvent(JSON.parse(data)))
        .filter((name) => !/^versions/.test(name));
    await vi.waitUntil(() => names().length >= 4, PATIENTLY);
    expect(names()).toEqual(["files.created", "files.deleted", "members.added", "project.renamed"]);
  });
});

describe("members", () => {
  it("always keeps an owner, even when two step down at once", async () => {
    const projectId = await admin.createProject();
    await admin.addMember(projectId, "owner");
    const members = `/projects/${projectId}/members`;
    const answers = await Promise.all(
      (await admin.call("GET", members)).items.map(({ userId }) =>
        admin.send("PATCH", `${members}/${userId}`, { role: "editor" }),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  it("lets anyone leave, but only an owner remove another", async () => {
    const projectId = await admin.createProject();
    const [one, two] = [
      await admin.addMember(projectId, "editor"),
      await admin.addMember(projectId, "viewer"),
    ];
    const viewer = `/projects/${projectId}/members/${two.userId}`;
    expect((await one.api.send("DELETE", viewer)).status).toBe(403);
    expect((await two.api.send("DELETE", viewer)).status).toBe(204);
    expect((await two.api.send("GET", `/projects/${projectId}`)).status).toBe(404);
  });
});

describe("invitations", () => {
  it("lets one new person in, with the role it names", async () => {
    const projectId = await admin.createProject();
    const { token, url: link } = await invite(admin, projectId, "commenter");
    expect(link).toBe(`${url}/invite#${token}`);
    expect(await anonymous.call("POST", "/invitations/preview", { token })).toEqual({
      projectName: "Test project",
      role: "commenter",
    });
    expect((await accept(anonymous, token)).status).toBe(401);

    const emails = ["one@example.com", "two@example.com"];
    const answers = await Promise.all(
      emails.map((email) => accept(anonymous, token, person(email))),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
    expect(await services.database.user.count({ where: { email: { in: emails } } })).toBe(1);
    const guest = anonymous.withCookieOf(answers.find(({ status }) => status === 200));
    expect((await guest.call("GET", `/projects/${projectId}`)).role).toBe("commenter");
  });

  it("survives a taken address and its own sender, and then admits an existing account", async () => {
    const { api } = await admin.addMember(await admin.createProject(), "viewer");
    const { email } = (await api.call("GET", "/session")).user;
    const projectId = await admin.createProject();
    const { token } = await invite(admin, projectId, "editor");
    expect((await accept(anonymous, token, person(email))).status).toBe(409);
    expect((await accept(admin, token)).status).toBe(200);
    expect((await accept(api, token)).status).toBe(200);
    const { items } = await api.call("GET", `/projects/${projectId}/members`);
    expect(items.map(({ role }) => role)).toEqual(["owner", "editor"]);
  });

  it("stops working once cancelled, expired, or its sender is removed", async () => {
    const projectId = await admin.createProject();
    const owner = await admin.addMember(projectId, "owner");
    const cancelled = await invite(admin, projectId, "viewer");
    const expired = await invite(admin, projectId, "viewer");
    const orphaned = await invite(owner.api, projectId, "owner");
    const foreign = `/projects/${await admin.createProject()}/invitations/${cancelled.id}`;
    expect((await admin.send("DELETE", foreign)).status).toBe(404);

    await admin.call("DELETE", `/projects/${projectId}/invitations/${cancelled.id}`);
    await services.database.invitation.update({
      where: { id: expired.id },
      data: { expiresAt: new Date(0) },
    });
    await admin.call("DELETE", `/projects/${projectId}/members/${owner.userId}`);
    for (const { token } of [cancelled, expired, orphaned]) {
      expect((await accept(owner.api, token)).status).toBe(404);
    }
    expect((await admin.call("GET", `/projects/${projectId}/invitations`)).items).toEqual([]);
  });
});
