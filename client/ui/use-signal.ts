import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import { type RefCallback, useCallback, useSyncExternalStore } from "react";

/** A signal's value. The component renders again when it changes. */
export function useSignal<T>(source: ReadonlySignal<T>): T {
  const subscribe = useCallback((onChange: () => void) => source.subscribe(onChange), [source]);
  return useSyncExternalStore(subscribe, () => source.peek());
}

/** What `derive` makes of the signals that it reads. It renders again only when that differs. */
export function useDerived<T>(derive: () => T): T {
  return useSignal(computed(derive));
}

/** A ref that runs `update` whenever a signal that it reads changes. It saves rendering each frame. */
export function keepUpdated(update: (element: HTMLElement) => void): RefCallback<HTMLElement> {
  return (element) => effect(() => update(element!));
}
