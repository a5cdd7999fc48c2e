// An element asks for a tooltip with `data-tooltip`, and names its key with `data-shortcut`. One
// outlet serves them all: a component for each of a hundred buttons would slow every opening.
import { Tooltip } from "radix-ui";
import { type ReactNode, useEffect, useState } from "react";
import "./overlays.css";

const DELAY_MS = 400;
/** For so long after one tooltip, the next comes at once. */
const WARM_MS = 300;

export function TooltipOutlet(): ReactNode {
  const [owner, setOwner] = useState<HTMLElement>();
  useEffect(() => watchForTooltips(setOwner), []);
  if (!owner) return null;
  const { left, top, width, height } = owner.getBoundingClientRect();
  const { tooltip, shortcut } = owner.dataset;
  return (
    <Tooltip.Provider disableHoverableContent>
      <Tooltip.Root key={`${left} ${top}`} open onOpenChange={() => setOwner(undefined)}>
        <Tooltip.Trigger asChild>
          <span className="tooltip-anchor" style={{ left, top, width, height }} />
        </Tooltip.Trigger>
        <Tooltip.Portal>
          <Tooltip.Content className="tooltip" sideOffset={6} collisionPadding={8}>
            {tooltip}
            {shortcut && <kbd className="shortcut">{shortcut}</kbd>}
          </Tooltip.Content>
        </Tooltip.Portal>
      </Tooltip.Root>
    </Tooltip.Provider>
  );
}

/** Says whose tooltip is due, or that none is. Gives a function that stops it. */
function watchForTooltips(show: (owner: HTMLElement | undefined) => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true, passive: true };
  let hovered: HTMLElement | undefined;
  let timer: number | undefined;
  let warmUntil = 0;

  function hide(): void {
    clearTimeout(timer);
    if (warmUntil === Infinity) warmUntil = performance.now() + WARM_MS;
    show(undefined);
  }

  function onPointerOver(event: PointerEvent): void {
    const owner = ownerOf(event.target);
    if (owner === hovered) return;
    hovered = owner;
    hide();
    if (!owner || event.buttons !== 0) return;
    const reveal = (): void => {
      warmUntil = Infinity;
      if (owner.isConnected) show(owner);
    };
    timer = setTimeout(reveal, performance.now() < warmUntil ? 0 : DELAY_MS);
  }

  function onKeyUp({ key, target }: KeyboardEvent): void {
    if (key === "Tab") show(ownerOf(target));
  }

  window.addEventListener("pointerover", onPointerOver, options);
  window.addEventListener("keyup", onKeyUp, options);
  document.documentElement.addEventListener("pointerleave", hide, { signal: listening.signal });
  for (const type of ["pointerdown", "keydown", "wheel"]) {
    window.addEventListener(type, hide, options);
  }
  return () => {
    listening.abort();
    clearTimeout(timer);
  };
}

function ownerOf(target: EventTarget | null): HTMLElement | undefined {
  return (target instanceof Element && target.closest<HTMLElement>("[data-tooltip]")) || undefined;
}
