import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { lstat, mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createBrotliDecompress } from "node:zlib";
import { unpackTar } from "modern-tar/fs";

// With no configuration Chromium draws text as nothing, and says nothing. The packaged Open Sans
// comes first so that every machine draws the same; the system's fonts cover other scripts.
const FONTS_CONF = `<?xml version="1.0"?>
<fontconfig>
  <dir prefix="relative">fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">font-cache</cachedir>
  <alias><family>sans-serif</family><prefer><family>Open Sans</family></prefer></alias>
  <alias><family>system-ui</family><prefer><family>Open Sans</family></prefer></alias>
  <alias><family>sans</family><prefer><family>Open Sans</family></prefer></alias>
  <alias><family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>
</fontconfig>
`;

/**
 * Gives a folder with the packaged Chromium, its libraries and fonts, unpacking them on first use.
 * Processes may race: each fills a folder of its own, and the first to rename it wins.
 */
export async function unpackChromium(cacheFolder: string): Promise<string> {
  const source = fileURLToPath(new URL("..", import.meta.resolve("@sparticuz/chromium")));
  const { version } = JSON.parse(await readFile(path.join(source, "package.json"), "utf8"));
  const folder = path.join(cacheFolder, `chromium-${version}`);
  if (existsSync(folder)) return folder;

  const draft = await mkdtemp(`${folder}.unpacking-`);
  const inflate = (name: string, into: Writable): Promise<void> =>
    pipeline(
      createReadStream(path.join(source, "bin", name), { highWaterMark: 2 ** 22 }),
      createBrotliDecompress({ chunkSize: 2 ** 21 }),
      into,
    );
  try {
    await inflate("chromium.br", createWriteStream(path.join(draft, "chromium"), { mode: 0o700 }));
    for (const archive of ["swiftshader", "al2023", "fonts"]) {
      await inflate(`${archive}.tar.br`, unpackTar(draft));
    }
    await writeFile(path.join(draft, "fonts.conf"), FONTS_CONF);
    await rename(draft, folder);
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** A folder that only this user can write to, since we run what it holds. */
export async function privateCacheFolder(): Promise<string> {
  const user = process.getuid?.();
  const candidates = [
    path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache"), "inbetween"),
    path.join(tmpdir(), `inbetween-cache-${user}`),
  ];
  for (const folder of candidates) {
    const found = await mkdir(folder, { recursive: true, mode: 0o700 })
      .then(() => lstat(folder))
      .catch(() => undefined);
    if (found?.isDirectory() && found.uid === user && (found.mode & 0o022) === 0) return folder;
  }
  throw new Error(`Neither ${candidates.join(" nor ")} is a folder that only this user can write`);
}
