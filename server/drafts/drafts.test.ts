import { describe, expect, it, vi } from "vitest";
import { scriptTextOf } from "../../core/document/storage/layout.ts";
import { CloseCode } from "../../core/document/sync-protocol.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createLampProject, keyOf, LAMP, swingOf } from "../../tests/support/lamp-project.ts";
import { ADMIN_TOKEN, startService } from "../../tests/support/service.ts";
import { openEditor } from "../../tests/support/sockets.ts";

const { admin, url } = await startService();

const text = async (path) => (await admin.send("GET", path)).text;
const withTimes = (times) => LAMP.replace("(0, 0.5, 1.1)", `(${times})`);
const move = async (swing, key, time) =>
  admin.call("PATCH", await keyOf(admin, swing, 0, key), { time });

async function branchLamp() {
  const lamp = await createLampProject(admin);
  const made = await admin.call("POST", `${lamp.project}/drafts`, {
    path: "lamp.tscn",
    name: "Slower",
  });
  return { ...lamp, draft: `/drafts/${made.id}`, draftSwing: swingOf(made.libraries) };
}

describe("drafts", () => {
  it("keeps its edits apart until they merge with the file's, key by key", async () => {
    const { file, swing, draft, draftSwing } = await branchLamp();
    await move(draftSwing, 1, 0.75);
    await move(swing, 2, 1.5);
    expect(await text(file)).toBe(withTimes("0, 0.5, 1.5"));
    expect(await text(`${draft}/file`)).toBe(withTimes("0, 0.75, 1.1"));
    expect(await admin.call("GET", `${draft}/diff`)).toMatchObject({
      summary: ["swing: Arm:position, 1 key moved"],
      conflicts: [],
    });

    expect(await admin.call("POST", `${draft}/merge`)).toMatchObject({
      cause: "merge",
      note: "Slower",
    });
    expect(await text(file)).toBe(withTimes("0, 0.75, 1.5"));
    expect((await admin.send("POST", `${draft}/merge`)).status).toBe(409);
  });

  it("changes nothing until each conflict has a side", async () => {
    const { file, swing, draft, draftSwing } = await branchLamp();
    await move(swing, 1, 0.6);
    await move(swing, 2, 1.6);
    await move(draftSwing, 1, 0.7);
    await move(draftSwing, 2, 1.7);
    const { conflicts } = await admin.call("GET", `${draft}/diff`);
    expect(conflicts).toHaveLength(2);
    expect(conflicts[0].place).toMatch(/^swing: Arm:position, the key at 0.5 s/);

    const choices = [{ place: conflicts[0].place, keep: "file" }];
    const refusal = await admin.send("POST", `${draft}/merge`, { choices });
    expect(refusal.json).toMatchObject({ status: 409, detail: expect.stringContaining("1.1 s") });
    expect(await text(file)).toBe(withTimes("0, 0.6, 1.6"));

    choices.push({ place: conflicts[1].place, keep: "draft" });
    await admin.call("POST", `${draft}/merge`, { choices });
    expect(await text(file)).toBe(withTimes("0, 0.6, 1.7"));
  });

  it("is edited together over sockets, which close when it merges", async () => {
    const project = `/projects/${await admin.createProject({ "a.gd": "extends Node\n" })}`;
    const draft = await admin.call("POST", `${project}/drafts`, { path: "a.gd", name: "Tool" });
    const one = await openEditor(url, draft.documentId, ADMIN_TOKEN);
    const other = await openEditor(url, draft.documentId, ADMIN_TOKEN);
    scriptTextOf(one.doc).insert(0, "@tool\n");
    await one.saved();
    await vi.waitUntil(() => scriptTextOf(other.doc).toString().startsWith("@tool"), PATIENTLY);

    await admin.call("POST", `/drafts/${draft.id}/merge`);
    expect(await text(`${project}/files/a.gd`)).toBe("@tool\nextends Node\n");
    await vi.waitUntil(() => other.closeCodes.includes(CloseCode.deleted), PATIENTLY);
  });

  it("starts with its file's statuses, and hands back an approval only of what was merged", async () => {
    const { project, swing } = await createLampProject(admin);
    const statusOf = async (clip) => (await admin.call("GET", `${clip}/review`)).status;
    const approveOnDraft = async (key, time) => {
      const { id, libraries } = await admin.call("POST", `${project}/drafts`, {
        path: "lamp.tscn",
        name: "Fix",
      });
      expect(await statusOf(swingOf(libraries))).toBe(await statusOf(swing));
      await move(swingOf(libraries), key, time);
      await admin.call("PUT", `${swingOf(libraries)}/review`, { status: "approved" });
      return `/drafts/${id}/merge`;
    };
    await admin.call("PUT", `${swing}/review`, { status: "changes_asked" });
    const merges = [await approveOnDraft(1, 0.75), await approveOnDraft(2, 1.5)];
    await admin.call("POST", merges[0]);
    expect(await statusOf(swing)).toBe("approved");
    await admin.call("POST", merges[1]);
    expect(await statusOf(swing)).toBe("in_progress");
  });

  it("can be opened again after it was discarded or merged", async () => {
    const { project, file, swing, draft, draftSwing } = await branchLamp();
    await move(draftSwing, 1, 0.75);
    await admin.call("DELETE", draft);
    expect((await admin.send("GET", draftSwing)).status).toBe(404);
    expect((await admin.call("GET", `${project}/drafts?status=open`)).items).toEqual([]);

    await admin.call("PATCH", draft, { status: "open" });
    await admin.call("POST", `${draft}/merge`);
    await move(swing, 1, 0.8);
    await admin.call("PATCH", draft, { status: "open" });
    await move(draftSwing, 2, 1.5);
    await admin.call("POST", `${draft}/merge`);
    expect(await text(file)).toBe(withTimes("0, 0.8, 1.5"));
  });
});
