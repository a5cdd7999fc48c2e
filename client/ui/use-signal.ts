import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import { type RefCallback, useCallback, useEffect, useState, useSyncExternalStore } from "react";
import { throttle } from "../sync/throttle.ts";

/** Nobody reads digits faster, and each change has the page laid out and painted. */
const READOUT_INTERVAL_MS = 80;

/** A signal's value. The component renders again when it changes. */
export function useSignal<T>(source: ReadonlySignal<T>): T {
  const subscribe = useCallback((onChange: () => void) => source.subscribe(onChange), [source]);
  return useSyncExternalStore(subscribe, () => source.peek());
}

/** What `derive` makes of the signals that it reads. It renders again only when that differs. */
export function useDerived<T>(derive: () => T): T {
  return useSignal(computed(derive));
}

/** Like `useSignal`, for numbers that people read: it renders no faster than they can. */
export function useReadout<T>(source: ReadonlySignal<T>): T {
  const [value, setValue] = useState(source.peek());
  useEffect(() => {
    const show = throttle(READOUT_INTERVAL_MS, () => setValue(source.peek()));
    const stop = source.subscribe(show);
    return () => {
      stop();
      show.cancel();
    };
  }, [source]);
  return value;
}

/** A ref that runs `update` whenever a signal that it reads changes. It saves rendering each frame. */
export function keepUpdated(update: (element: HTMLElement) => void): RefCallback<HTMLElement> {
  return (element) => effect(() => update(element!));
}
