import { describe, expect, it, vi } from "vitest";
import { exportDocument } from "../../core/document/export-document.ts";
import { sectionsOf } from "../../core/document/storage/layout.ts";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createLampProject, keyOf, LAMP } from "../../tests/support/lamp-project.ts";
import { animationWithKeys } from "../../tests/support/large-animation.ts";
import { ADMIN_TOKEN, startService } from "../../tests/support/service.ts";
import { openEditor } from "../../tests/support/sockets.ts";
import { recordDueVersions } from "./record-due-versions.ts";
import { findFilesToThin, thinVersions } from "./thin-versions.ts";

const { admin, services, url } = await startService({ INBETWEEN_COMPACT_AFTER_UPDATES: "2" });

const MINUTE = 60_000;
const inMinutes = (minutes) => new Date(Date.now() + minutes * MINUTE);
const text = async (path) => (await admin.send("GET", path)).text;
const versionsOf = async (project, path = "lamp.tscn") =>
  (await admin.call("GET", `${project}/versions?path=${path}`)).items;
const wordsOf = ({ changes }) =>
  changes.map(({ text, authors }) => `${text} (${authors.map(({ name }) => name).join(", ")})`);

describe("versions", () => {
  it("keeps each upload that changes something, and the edits before it", async () => {
    const { project, file, swing } = await createLampProject(admin);
    await admin.call("PUT", file, LAMP);
    await admin.call("PATCH", await keyOf(admin, swing, 0, 1), { time: 0.75 });
    await admin.call("PUT", file, LAMP.replace("hframes = 4", "hframes = 6"));

    const versions = await versionsOf(project);
    expect(versions.map((version) => [version.number, version.cause, wordsOf(version)])).toEqual([
      [3, "upload", ["node Arm: hframes 4 -> 6 (Administrator)"]],
      [2, "edit", ["swing: Arm:position, 1 key moved (Administrator)"]],
      [1, "upload", ["file added (Administrator)"]],
    ]);
    expect(await text(`/versions/${versions[2].id}/file`)).toBe(LAMP);
    expect(await text(`/versions/${versions[1].id}/file`)).toBe(
      LAMP.replace("(0, 0.5, 1.1)", "(0, 0.75, 1.1)"),
    );
  });

  it("says who changed what once editing pauses, although the log was compacted", async () => {
    const { projectId, project, swing } = await createLampProject(admin);
    const { api: editor } = await admin.addMember(projectId, "editor");
    const key = await keyOf(admin, swing, 0, 1);
    for (const time of [0.6, 0.7, 0.8]) await editor.call("PATCH", key, { time });
    await admin.call("DELETE", await keyOf(admin, swing, 2, 1));

    await recordDueVersions(services, inMinutes(1));
    expect(await versionsOf(project)).toHaveLength(1);
    await recordDueVersions(services, inMinutes(3));
    await recordDueVersions(services, inMinutes(6));
    const versions = await versionsOf(project);
    expect(versions).toHaveLength(2);
    expect(wordsOf(versions[0])).toEqual([
      "swing: Arm:position, 1 key moved (editor)",
      "swing: Arm/Bulb, 1 key removed (Administrator)",
    ]);
  });

  it("names the file as it stands, and compares versions", async () => {
    const { project, swing } = await createLampProject(admin);
    const name = (name) => admin.call("POST", `${project}/versions`, { path: "lamp.tscn", name });
    const first = await name("Blocking");
    const key = await keyOf(admin, swing, 0, 1);
    await admin.call("PATCH", key, { time: 0.75 });
    const second = await name("Timing");
    await admin.call("PATCH", key, { value: [3, 3] });

    expect([first.number, first.name, second.number]).toEqual([1, "Blocking", 2]);
    const between = await admin.call("GET", `/versions/${first.id}/diff?to=${second.id}`);
    expect(between.summary).toEqual(["swing: Arm:position, 1 key moved"]);
    expect(between.changes[0].tracks[0].keys).toMatchObject([{ time: 0.75, formerTime: 0.5 }]);
    const since = await admin.call("GET", `/versions/${second.id}/diff`);
    expect(since.summary).toEqual(["swing: Arm:position, 1 key changed"]);
  });

  it("does not compare with a version of another project", async () => {
    const [mine] = await versionsOf((await createLampProject(admin)).project);
    const [theirs] = await versionsOf((await createLampProject(admin)).project);
    expect((await admin.send("GET", `/versions/${mine.id}/diff?to=${theirs.id}`)).status).toBe(404);
  });

  it("keeps a file whose document is too large to be sent in one piece", async () => {
    const large = animationWithKeys(100_000);
    const project = `/projects/${await admin.createProject({ "large.tres": large })}`;
    const [version] = await versionsOf(project, "large.tres");
    expect((await text(`/versions/${version.id}/file`)) === large).toBe(true);
    expect((await admin.call("GET", `/versions/${version.id}/diff`)).summary).toEqual([]);
  });

  it("tells which lines of a script changed", async () => {
    const project = `/projects/${await admin.createProject({ "a.gd": "extends Node\nvar a\n" })}`;
    await admin.call("PUT", `${project}/files/a.gd`, "extends Node\nvar b\nvar c\n");
    expect(wordsOf((await versionsOf(project, "a.gd"))[0])).toEqual([
      "line 2: 1 line removed, 2 lines added (Administrator)",
    ]);
  });
});

describe("restoring", () => {
  it("gives back the exact file, reaches open editors, and keeps what it replaced", async () => {
    const { project, file, swing, documentId } = await createLampProject(admin);
    const key = await keyOf(admin, swing, 0, 1);
    await admin.call("PUT", file, LAMP.replace(/; Written.*\n/, "").replaceAll("\n", "\r\n"));
    await admin.call("DELETE", key);
    const replaced = await text(file);
    const { doc } = await openEditor(url, documentId, ADMIN_TOKEN);

    const original = (await versionsOf(project)).at(-1);
    const restored = await admin.call("POST", `/versions/${original.id}/restore`);
    expect(restored).toMatchObject({ cause: "restore", note: "version 1" });
    expect(await text(file)).toBe(LAMP);
    expect(await admin.call("GET", key)).toMatchObject({ time: 0.5 });
    const seen = () => Buffer.from(exportDocument(doc, "lamp.tscn", Buffer.from(LAMP))).toString();
    await vi.waitUntil(() => seen() === LAMP, PATIENTLY);

    await admin.call("POST", `/versions/${(await versionsOf(project))[1].id}/restore`);
    expect(await text(file)).toBe(replaced);
  });

  it("D3: mends a document that a bad writer has filled with nonsense", async () => {
    const { project, file, documentId } = await createLampProject(admin);
    const { doc, saved } = await openEditor(url, documentId, ADMIN_TOKEN);
    for (const id of sectionsOf(doc).keys()) sectionsOf(doc).set(id, "\0 nonsense");
    await saved();
    await admin.call("POST", `/versions/${(await versionsOf(project))[0].id}/restore`);
    expect(await text(file)).toBe(LAMP);
  });

  it("works for a file that is not a document", async () => {
    const project = `/projects/${await admin.createProject({ "notes.txt": "one" })}`;
    await admin.call("PUT", `${project}/files/notes.txt`, "three");
    const [, first] = await versionsOf(project, "notes.txt");
    await admin.call("POST", `/versions/${first.id}/restore`);
    expect(await text(`${project}/files/notes.txt`)).toBe("one");
    expect(await versionsOf(project, "notes.txt")).toHaveLength(3);
  });
});

describe("deleted files", () => {
  it("come back with their edits and versions, but never over another file", async () => {
    const { project, file, swing } = await createLampProject(admin);
    await admin.call("PATCH", await keyOf(admin, swing, 0, 1), { time: 0.75 });
    const edited = await text(file);
    await admin.call("DELETE", file);
    const [deleted] = (await admin.call("GET", `${project}/deleted-files`)).items;
    const recover = () => admin.send("POST", `${project}/deleted-files/${deleted.id}/recover`);

    await admin.call("PUT", file, LAMP);
    expect((await recover()).json).toMatchObject({ status: 409 });
    await admin.call("DELETE", file);
    expect((await recover()).status).toBe(200);
    expect(await text(file)).toBe(edited);
    expect(await text(`/versions/${(await versionsOf(project)).at(-1).id}/file`)).toBe(LAMP);
  });
});

describe("thinning", () => {
  it("keeps the first, the named and the last of each period, and loses no author", async () => {
    const project = `/projects/${await admin.createProject()}`;
    const made = [
      "2020-01-02T09:00", // the first
      "2020-01-03T09:00",
      "2020-01-04T09:00", // named
      "2020-01-05T09:00",
      "2020-01-06T09:00", // the last of its week
      "2020-05-01T09:00",
      "2020-05-01T17:00", // the last of its day
      "2020-05-29T09:10",
      "2020-05-29T09:50", // the last of its hour
      "2020-05-31T23:00", // under a day old
      "2020-05-31T23:01",
    ];
    for (const index of made.keys()) await admin.call("PUT", `${project}/files/a.txt`, `${index}`);
    const versions = (await versionsOf(project, "a.txt")).reverse();
    for (const [index, { id }] of versions.entries()) {
      await services.database.version.update({
        where: { id },
        data: { createdAt: `${made[index]}:00Z` },
      });
    }
    await admin.call("PATCH", `/versions/${versions[2].id}`, { name: "Keep" });

    const now = new Date("2020-06-01T00:00Z");
    for (const fileId of await findFilesToThin(services.database, now)) {
      await thinVersions(services.database, fileId, now);
    }
    const kept = (await versionsOf(project, "a.txt")).reverse();
    expect(kept.map(({ number }) => number)).toEqual([1, 3, 5, 7, 9, 10, 11]);
    expect(kept.flatMap(({ changes }) => changes)).toHaveLength(made.length);
  });
});
