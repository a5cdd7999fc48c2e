import { describe, expect, it, vi } from "vitest";
import { PATIENTLY } from "../../tests/support/command.ts";
import { createLampProject, keyOf, LAMP, swingOf } from "../../tests/support/lamp-project.ts";
import { startService } from "../../tests/support/service.ts";
import { openRaw } from "../../tests/support/sockets.ts";

const { admin } = await startService();

async function reviewLamp() {
  const lamp = await createLampProject(admin);
  const { api: commenter } = await admin.addMember(lamp.projectId, "commenter");
  const key = await keyOf(admin, lamp.swing, 0, 1);
  const [trackId, , keyId] = key.split("/").slice(-3);
  return { ...lamp, commenter, key, pin: { trackId, keyId } };
}

async function listenTo(project) {
  const { received } = await openRaw(admin, `/api/v1${project}/events`);
  const names = () => received.map((data) => JSON.parse(data)).map((e) => `${e.type}.${e.action}`);
  return (name) => vi.waitUntil(() => names().includes(name), PATIENTLY);
}

describe("threads", () => {
  it("follows its key through a move, an upload (M6) and a rename, and outlives it", async () => {
    const { file, swing, commenter, key, pin } = await reviewLamp();
    const { id } = await commenter.call("POST", `${swing}/threads`, { ...pin, text: "Too early" });
    const read = () => commenter.call("GET", `/threads/${id}`);

    await admin.call("PATCH", key, { time: 0.7 });
    await admin.call("PUT", file, LAMP.replace("Vector2(10, 2.5)", "Vector2(11, 2.5)"));
    await admin.call("PATCH", swing, { name: "sway" });
    expect(await read()).toMatchObject({
      animation: "sway",
      trackPath: "Arm:position",
      time: 0.7,
      isDetached: false,
    });
    await admin.call("DELETE", key.replace("/swing/", "/sway/"));
    expect(await read()).toMatchObject({ time: 0.5, isDetached: true });
  });

  it("keeps a range, a drawing and any text as they were sent", async () => {
    const { project, swing, commenter } = await reviewLamp();
    const heard = await listenTo(project);
    const text = '<img src=x onerror=alert(1)> \'; drop table "Thread"; -- 🎬';
    const drawing = {
      strokes: [
        {
          color: "#ff8800",
          points: [
            [0, 0],
            [0.25, -0.5],
          ],
        },
      ],
    };
    const { id } = await commenter.call("POST", `${swing}/threads`, {
      text,
      time: 0,
      endTime: 1,
      drawing,
    });
    await admin.call("POST", `/threads/${id}/comments`, { text: "Done" });
    await commenter.call("PATCH", `/threads/${id}`, { resolved: true });

    expect((await admin.call("GET", `${swing}/threads`)).items).toMatchObject([
      {
        time: 0,
        endTime: 1,
        drawing,
        resolvedBy: { name: "commenter" },
        comments: [{ text, author: { name: "commenter" } }, { text: "Done" }],
      },
    ]);
    expect((await admin.call("GET", `${project}/threads?resolved=false`)).items).toEqual([]);
    for (const name of ["threads.created", "comments.added", "threads.resolved"]) await heard(name);
  });

  it.each([
    [{ text: " " }, 400, "text"],
    [{ text: "a\0b" }, 400, "plain Unicode text"],
    [{ text: "Hm", time: 2, endTime: 1 }, 400, "endTime"],
    [{ text: "Hm", keyId: "k0" }, 400, "trackId"],
    [{ text: "Hm", trackId: "gone" }, 404, 'no track "gone"'],
  ])("refuses %j", async (body, status, cause) => {
    const { swing } = await createLampProject(admin);
    const { json } = await admin.send("POST", `${swing}/threads`, body);
    expect(json).toMatchObject({ status, detail: expect.stringContaining(cause) });
  });

  it("lets people change and delete only their own words", async () => {
    const { swing, commenter } = await reviewLamp();
    const { id, comments } = await admin.call("POST", `${swing}/threads`, { text: "Mine" });
    const thread = `/threads/${id}`;
    const [theirs, own] = [
      comments[0],
      await commenter.call("POST", `${thread}/comments`, { text: "Ok" }),
    ].map((comment) => `${thread}/comments/${comment.id}`);

    expect((await commenter.send("PATCH", theirs, { text: "No" })).status).toBe(403);
    expect((await commenter.send("DELETE", theirs)).status).toBe(403);
    expect((await commenter.send("DELETE", thread)).status).toBe(403);
    expect(await commenter.call("PATCH", own, { text: "Good" })).toMatchObject({ text: "Good" });
    await commenter.call("DELETE", own);
    await admin.call("DELETE", theirs);
    expect((await admin.send("GET", thread)).status).toBe(404);
  });

  it("shows a file's threads on its draft, and keeps the draft's when it merges", async () => {
    const { project, swing, pin } = await reviewLamp();
    await admin.call("POST", `${swing}/threads`, { ...pin, text: "Too early" });
    const draft = await admin.call("POST", `${project}/drafts`, { path: "lamp.tscn", name: "Fix" });
    const draftSwing = swingOf(draft.libraries);
    await admin.call("PATCH", await keyOf(admin, draftSwing, 0, 1), { time: 0.7 });
    await admin.call("POST", `${draftSwing}/threads`, { text: "Better", time: 1 });
    const times = async (clip) =>
      (await admin.call("GET", `${clip}/threads`)).items.map((t) => t.time);

    expect([await times(swing), await times(draftSwing)]).toEqual([[0.5], [0.7, 1]]);
    await admin.call("POST", `/drafts/${draft.id}/merge`);
    expect(await times(swing)).toEqual([0.7, 1]);
  });
});

describe("a clip's status", () => {
  it("stays approved through other edits, and is cleared by its own", async () => {
    const { project, swing, commenter, key } = await reviewLamp();
    const heard = await listenTo(project);
    const read = () => commenter.call("GET", `${swing}/review`);
    expect(await read()).toMatchObject({ animation: "swing", status: "in_progress" });

    await commenter.call("PUT", `${swing}/review`, { status: "approved" });
    await admin.call("PATCH", swing.replace("/swing", "/blink"), { length: 3 });
    expect(await read()).toMatchObject({ status: "approved", reviewer: { name: "commenter" } });

    await admin.call("PATCH", key, { time: 0.7 });
    await heard("reviews.cleared");
    await admin.call("PATCH", key, { time: 0.5 });
    expect(await read()).toMatchObject({ status: "in_progress", reviewer: null });
  });

  it("keeps changes asked through an edit", async () => {
    const { project, swing, commenter, key } = await reviewLamp();
    await commenter.call("PUT", `${swing}/review`, { status: "changes_asked" });
    await admin.call("PATCH", key, { time: 0.7 });
    expect((await admin.call("GET", `${project}/reviews`)).items).toMatchObject([
      { animation: "swing", status: "changes_asked" },
    ]);
  });

  it("is all that a commenter may change", async () => {
    const { project, file, commenter, key } = await reviewLamp();
    const named = { path: "lamp.tscn", name: "Mine" };
    const answers = [
      await commenter.send("PATCH", key, { time: 1 }),
      await commenter.send("PUT", file, LAMP),
      await commenter.send("POST", `${project}/drafts`, named),
      await commenter.send("POST", `${project}/versions`, named),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  });
});
