import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { type Link, openLink, type SyncOptions } from "./open-link.ts";
import { isUnresolved, printOutcomes } from "./outcomes.ts";
import { pullChanges } from "./pull.ts";
import { RemoteError } from "./remote.ts";

const RECONNECT_MS = 2000;
/** A connection can die without a word, so nothing waits for one longer than this. */
const RECHECK_MS = 30_000;

/** Pulls now and after each change, until interrupted. It outlasts a restart of the server. */
export async function watch(folder: string, options: SyncOptions): Promise<void> {
  const link = await openLink(folder, options);
  const pinned = { ...options, project: link.projectId };
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stopping.abort());
  let wake = new AbortController();
  using _listening = listen(link, () => wake.abort());
  if (!options.json) console.error(`Watching ${link.remote.server}. Ctrl+C stops.`);

  let told = new Set<string>();
  while (!stopping.signal.aborted) {
    wake = new AbortController();
    try {
      // The link is opened afresh, to see what a push has done meanwhile.
      const outcomes = await pullChanges(await openLink(folder, pinned), options);
      const news = outcomes.filter((one) => !(isUnresolved(one) && told.has(one.path)));
      if (news.length > 0) printOutcomes(news, options);
      told = new Set(outcomes.filter(isUnresolved).map(({ path }) => path));
    } catch (error) {
      if (!(error instanceof RemoteError && (error.status === 0 || error.status >= 500)))
        throw error;
      console.error(`inbetween: ${error.message}; waiting for it`);
    }
    const signal = AbortSignal.any([wake.signal, stopping.signal]);
    await sleep(RECHECK_MS, undefined, { signal }).catch(() => {});
  }
}

/** Calls `onChange` whenever a file may have changed, which includes each connection and its end. */
function listen({ remote, projectId }: Link, onChange: () => void): Disposable {
  const url = `${remote.server.replace(/^http/, "ws")}/api/v1/projects/${projectId}/events`;
  let socket: WebSocket;
  let timer: NodeJS.Timeout | undefined;

  function connect(): void {
    socket = new WebSocket(url, { headers: { authorization: remote.authorization } });
    socket.on("open", () => {
      onChange();
      socket.on("close", onChange);
    });
    socket.on("message", (data) => {
      if (["files", "documents"].includes(JSON.parse(String(data)).type)) onChange();
    });
    // The pull that follows says what is wrong.
    socket.on("error", () => {});
    socket.on("close", () => {
      timer = setTimeout(connect, RECONNECT_MS);
    });
  }

  connect();
  return {
    [Symbol.dispose]() {
      clearTimeout(timer);
      socket.removeAllListeners("close").terminate();
    },
  };
}
