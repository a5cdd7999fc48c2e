import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { LOOPBACK } from "../../server/ports.ts";
import type { ApiClient } from "./api-client.ts";
import { createSampleProject, SAMPLE_SCENE } from "./sample-scene.ts";

/** A real value for each parameter that a route's URL can have, by its name. */
export type UrlParameters = Readonly<Record<string, string>>;

/** For the service that `createFullProject` is called on. */
export const FULL_PROJECT_SETTINGS = { INBETWEEN_WEBHOOK_ALLOW: `${LOOPBACK}/32` };

/**
 * Makes a project with one of everything, for the tests of permissions, backups and stored formats.
 * A new kind of thing needs a line here.
 */
export async function createFullProject(admin: ApiClient): Promise<UrlParameters> {
  const { projectId, documentId, libraryId, file, animation, track, key } =
    await createSampleProject(admin);
  const project = `/projects/${projectId}`;
  const post = async (url: string, body?: object): Promise<string> =>
    (await admin.call("POST", url, body)).id;

  await admin.call("PUT", `${project}/files/hero.gd`, "extends Node2D\n\t# \\N ünï\n");
  await admin.call(
    "PUT",
    `${project}/files/bytes.bin`,
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
  );
  await admin.call("PUT", `${project}/files/gone.tscn`, SAMPLE_SCENE);
  await admin.call("DELETE", `${project}/files/gone.tscn`);
  await admin.call("PATCH", key, { time: 1 });
  await admin.call("PUT", file, SAMPLE_SCENE.replace("length = 2.0", "length = 3.0"));
  await admin.call("POST", `${animation}/markers`, { name: "step", time: 1 });
  await admin.call("PUT", `${animation}/review`, { status: "approved" });
  await admin.send("PATCH", project, { name: "Full" }, { "idempotency-key": randomUUID() });
  const thread = await admin.call("POST", `${animation}/threads`, {
    text: "Too\tearly\n",
    time: 1,
  });
  const { items: deleted } = await admin.call("GET", `${project}/deleted-files`);
  const { items: nodes } = await admin.call("GET", `/documents/${documentId}/nodes`);
  const parameters = {
    projectId,
    documentId,
    libraryId,
    "*": "hero.tscn",
    name: "walk",
    trackId: track.split("/").at(-1)!,
    keyId: key.split("/").at(-1)!,
    markerName: "step",
    nodeId: nodes[1].id,
    resourceId: "Animation_walk",
    fileId: deleted[0].id,
    threadId: thread.id,
    commentId: thread.comments[0].id,
    userId: (await admin.addMember(projectId, "editor")).userId,
    invitationId: await post(`${project}/invitations`, { role: "viewer" }),
    tokenId: await post("/tokens", { name: "CI", projectId }),
    versionId: await post(`${project}/versions`, { path: "hero.tscn", name: "Blocked in" }),
    draftId: await post(`${project}/drafts`, { path: "hero.tscn", name: "Slower" }),
    renderId: await post(`${project}/renders`, {
      scene: "hero.tscn",
      animation: "walk",
      format: "png",
      width: 64,
      height: 64,
    }),
    ...(await createPingedWebhook(admin, project)),
  };
  // This one is left in the log, in no version.
  await admin.call("POST", `${track}/keys`, { time: 3, value: [50, 0] });
  return parameters;
}

/** A route's URL, filled in. */
export function fillUrl(url: string, parameters: UrlParameters): string {
  return url.replace(/:(\w+)|\*/g, (_, name = "*") => {
    const value = parameters[name];
    if (value === undefined)
      throw new Error(`${url}: give ${name} a value in tests/support/full-project.ts`);
    return encodeURIComponent(value);
  });
}

async function createPingedWebhook(admin: ApiClient, project: string): Promise<UrlParameters> {
  await using receiver = createServer((_request, response) =>
    response.setHeader("connection", "close").end(),
  );
  await once(receiver.listen(0, LOOPBACK), "listening");
  const url = `http://${LOOPBACK}:${(receiver.address() as AddressInfo).port}/`;
  // The receiver will be gone, so it asks for an event that no test of this project causes.
  const { id } = await admin.call("POST", `${project}/webhooks`, {
    url,
    events: ["drafts.discarded"],
  });
  const pinged = once(receiver, "request");
  const { deliveryId } = await admin.call("POST", `${project}/webhooks/${id}/ping`);
  await pinged;
  return { webhookId: id, deliveryId };
}
