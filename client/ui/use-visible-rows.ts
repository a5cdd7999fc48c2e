import { type RefObject, useLayoutEffect, useState } from "react";

/** Pixels; the same as `--row`. */
export const ROW_HEIGHT = 24;
const OVERSCAN = 4;

/** Which rows of a scrolling list are in view: from `first`, up to but without `end`. */
export function useVisibleRows(
  scroller: RefObject<HTMLElement | null>,
  rowHeight = ROW_HEIGHT,
): {
  first: number;
  end: number;
} {
  const [first, setFirst] = useState(0);
  const [end, setEnd] = useState(0);
  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = (): void => {
      setFirst(Math.max(0, Math.floor(element.scrollTop / rowHeight) - OVERSCAN));
      setEnd(Math.ceil((element.scrollTop + element.clientHeight) / rowHeight) + OVERSCAN);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, [scroller, rowHeight]);
  return { first, end };
}

/** Scrolls as little as it takes to show a row. */
export function revealRow(scroller: HTMLElement, index: number, rowHeight = ROW_HEIGHT): void {
  const top = index * rowHeight;
  const lowest = top + rowHeight - scroller.clientHeight;
  scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, lowest));
}
