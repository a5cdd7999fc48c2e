import sharp from "sharp";
import { expect, it } from "vitest";
import { eventually } from "../support/editor-page.ts";
import { SLIDE_PROJECT } from "../support/render/project.ts";
import { newProject } from "../support/studio.ts";

it("renders the open clip from the dialog, shares it, and revokes the link", async () => {
  const project = await newProject(SLIDE_PROJECT);
  const animator = await project.open("Animator", "editor", "?file=main.tscn&clip=slide");
  animator.tolerate(/422/);
  await animator.find("button", "Render").click();
  const dialog = animator.find("dialog", "Render slide");
  await dialog.getByLabel("Width").fill("5000");
  await dialog.getByRole("button", { name: "Render" }).click();
  await dialog.getByText("over the limit").waitFor();

  await dialog.getByLabel("Width").fill("160");
  await dialog.getByLabel("Height").fill("90");
  await dialog.getByRole("button", { name: "Render" }).click();
  await animator.find("button", "Share by link").click();
  const link = await dialog.getByLabel("Link to the file", { exact: true }).inputValue();
  const gif = sharp(await (await fetch(link)).arrayBuffer());
  expect(await gif.metadata()).toMatchObject({ format: "gif", width: 160, pages: 30 });
  await animator.expectAccessible();

  await animator.find("button", "Revoke").click();
  await eventually(async () => (await fetch(link)).status).toBe(404);
});

it("shows a moving thumbnail of each clip, which the list of renders leaves out", async () => {
  const project = await newProject(SLIDE_PROJECT);
  const { page } = await project.join("Animator");
  await page.emulateMedia({ reducedMotion: "no-preference" });
  // The studio keeps thumbnails from loading, and this undoes that.
  await page.addInitScript(() => {
    const { matches } = Element.prototype;
    Element.prototype.matches = function (selector) {
      return selector !== ".clip-thumbnail" && matches.call(this, selector);
    };
  });
  await page.goto(`${project.url}?file=main.tscn`);
  const source = await page.locator(".clip-thumbnail img").getAttribute("src");
  const { bytes } = await project.api.send("GET", source.replace("/api/v1", ""));
  expect(await sharp(bytes).metadata()).toMatchObject({
    format: "webp",
    pages: 12,
    hasAlpha: true,
  });
  expect((await project.api.call("GET", `/projects/${project.id}/renders`)).items).toEqual([]);
});
