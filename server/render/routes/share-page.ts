import type { RenderView } from "./render-view.ts";

const STYLE = `
  body { display: grid; place-content: center; justify-items: center; gap: 8px; min-height: 100vh;
    margin: 0; background: #15171c; color: #a9afbc; font: 14px/1.5 system-ui, sans-serif }
  img, video { max-width: 94vw; max-height: 78vh; border-radius: 8px }
  h1 { margin: 8px 0 0; color: #eef0f4; font-size: 18px }
  p { margin: 0 }
  a { color: #8ab8ff }`;

export const REVOKED_PAGE = page(
  "Link not found",
  "",
  "<h1>Link not found</h1><p>This link has been revoked, or never existed.</p>",
);

/** Plays a shared render. Its Open Graph tags let a chat show the clip beside the link. */
export function sharePageOf({ options, output, shareUrl }: RenderView): string {
  const { scene, animation, width, height } = options;
  const title = escapeHtml(animation ?? scene);
  const url = escapeHtml(shareUrl!);
  const kind = output!.mediaType.startsWith("video/") ? "video" : "image";
  const tags = Object.entries({ title, [kind]: url, [`${kind}:type`]: output!.mediaType }).map(
    ([name, content]) => `<meta property="og:${name}" content="${content}">`,
  );
  const picture =
    kind === "video"
      ? `<video src="${url}" controls autoplay loop muted playsinline></video>`
      : `<img src="${url}" alt="${title}">`;
  const details = `${escapeHtml(scene)} · ${width} × ${height}`;
  return page(
    title,
    tags.join("\n"),
    `${picture}<h1>${title}</h1><p>${details} · <a href="${url}" download>Download</a></p>`,
  );
}

function page(title: string, head: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Inbetween</title>
${head}
<style>${STYLE}</style>
${body}
</html>`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
