import { sharedRandom } from "../../library/random.ts";
import { clock } from "../clock.ts";

/** Memory that the isolate's limit does not count, and whatever could tell the time or the host. */
const REMOVED = [
  "WebAssembly",
  "SharedArrayBuffer",
  "Atomics",
  "Intl",
  "WeakRef",
  "FinalizationRegistry",
];

/** Leaves JavaScript with no source of time or chance but the preview's. */
export function lockDown(): void {
  for (const name of REMOVED) Reflect.deleteProperty(globalThis, name);
  Math.random = () => sharedRandom.next() / 2 ** 32;
  const now = (): number => Math.round(clock.time * 1000);
  Date.now = now;
  const PreviewDate = new Proxy(Date, {
    construct: (target, args, made) =>
      Reflect.construct(target, args.length ? args : [now()], made),
    apply: (target) => new target(now()).toString(),
  });
  Date.prototype.constructor = PreviewDate;
  globalThis.Date = PreviewDate;
}
