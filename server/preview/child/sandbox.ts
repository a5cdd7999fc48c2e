import ivm from "isolated-vm";
import { bundleRuntime } from "./runtime-bundle.ts";

type Export = "seed" | "enter" | "settle";

let bundle: string | undefined;
let cachedData: ivm.ExternalCopy<ArrayBuffer> | undefined;
let spare: Sandbox | undefined;
/** The size of the last sandbox that was asked for. None is kept ready until one has been. */
let spareMegabytes: number | undefined;

/** A sandbox that no script has been in. It serves one preview, and is then disposed of. */
export function takeSandbox(megabytes: number): Sandbox {
  const sandbox = (spareMegabytes === megabytes && spare) || new Sandbox(megabytes);
  if (sandbox !== spare) spare?.dispose();
  spare = undefined;
  spareMegabytes = megabytes;
  return sandbox;
}

/** Call this between jobs, so that the next does not wait for an isolate. */
export function prepareSpareSandbox(): void {
  if (spareMegabytes !== undefined) spare ??= new Sandbox(spareMegabytes);
}

/** An isolate with the script runtime in it. Only text and numbers go in, and only text comes out. */
export class Sandbox {
  onRequest: (request: unknown) => string = () => "";
  readonly #isolate: ivm.Isolate;
  readonly #exports: Readonly<Record<Export, ivm.Reference>>;

  constructor(megabytes: number) {
    this.#isolate = new ivm.Isolate({ memoryLimit: megabytes });
    bundle ??= bundleRuntime();
    const options = cachedData ? { cachedData } : { produceCachedData: true };
    const script = this.#isolate.compileScriptSync(bundle, { filename: "runtime", ...options });
    cachedData ??= (script as ivm.CachedDataResult).cachedData;
    const runtime = script.runSync(this.#isolate.createContextSync(), { reference: true });
    const exported = (name: string): ivm.Reference => runtime.getSync(name, { reference: true });
    // A Callback is a plain function inside, and copies its arguments.
    exported("start").applySync(undefined, [
      new ivm.Callback((text: unknown) => this.onRequest(text)),
    ]);
    this.#exports = {
      seed: exported("seed"),
      enter: exported("enter"),
      settle: exported("settle"),
    };
  }

  /** True also when it has run out of memory. */
  get isDisposed(): boolean {
    return this.#isolate.isDisposed;
  }

  call(name: Export, argument: string | number, timeout: number): string {
    const result = this.#exports[name].applySync(undefined, [argument], { timeout });
    return typeof result === "string" ? result : "";
  }

  dispose(): void {
    this.onRequest = () => "";
    if (!this.isDisposed) this.#isolate.dispose();
  }
}
