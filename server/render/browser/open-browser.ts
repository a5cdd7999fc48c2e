import { spawn } from "node:child_process";
import { type Chromium, NoBrowserError } from "./find-chromium.ts";

export interface OpenBrowser {
  /** Gives the last that the browser printed. Never rejects. */
  readonly exited: Promise<string>;
  close(): Promise<void>;
}

const KEPT_OUTPUT = 4000;
const SANDBOX_REFUSED = /No usable sandbox|sandbox helper|Failed to move to new namespace/i;

/**
 * Opens `url` in a browser that can connect to that host and port and to nothing else, and waits
 * for `ready`. No driver is attached, since one makes each frame dearer. The debugging pipe is
 * there because the browser exits when it closes, however this process dies.
 */
export async function openBrowser(
  chromium: Chromium,
  url: URL,
  profileFolder: string,
  ready: Promise<unknown>,
): Promise<OpenBrowser> {
  const flags = [
    "--headless",
    "--remote-debugging-pipe",
    `--user-data-dir=${profileFolder}`,
    `--host-resolver-rules=MAP ${url.host} ${url.host}, MAP * ~NOTFOUND`,
    "--no-proxy-server",
    "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
    "--webrtc-ip-handling-policy=disable_non_proxied_udp",
    url.href,
  ];
  let output = "";
  // Chromium's sandbox does not work for root, nor where the kernel denies user namespaces.
  for (const sandbox of process.getuid?.() === 0 ? [["--no-sandbox"]] : [[], ["--no-sandbox"]]) {
    const browser = start(chromium, [...sandbox, ...flags]);
    const lastWords = await Promise.race([browser.exited, ready.then(() => undefined)]);
    if (lastWords === undefined) return browser;
    output = lastWords;
    if (!SANDBOX_REFUSED.test(output)) break;
    process.emitWarning("This system denies Chromium its sandbox; rendering runs without it.");
  }
  const lastLine = output.trim().split("\n").at(-1);
  throw new NoBrowserError(`${chromium.executable} did not start (${lastLine || "no message"})`);
}

function start({ executable, flags, environment }: Chromium, moreFlags: string[]): OpenBrowser {
  const child = spawn(executable, [...flags, ...moreFlags], {
    env: environment,
    stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
  });
  let output = "";
  child.stderr!.on("data", (text) => {
    output = `${output}${text}`.slice(-KEPT_OUTPUT);
  });
  const exited = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", () => resolve(output));
  });
  return {
    exited,
    async close() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}
