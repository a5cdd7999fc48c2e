import type { Command } from "./command.ts";

/** Where the work in a panel is done, the most likely first. */
const LANDING_PLACES = [
  ":is([role=tree], [role=application], canvas)[tabindex='0'], [contenteditable=true]",
  ".dock-content :is(input, textarea, select, button):enabled",
  "[role=tab][aria-selected=true], .notice button",
];

export const PANEL_COMMANDS: readonly Command[] = [
  { label: "Go to the Next Panel", shortcuts: ["F6"], run: () => focusPanel(1) },
  { label: "Go to the Previous Panel", shortcuts: ["Shift+F6"], run: () => focusPanel(-1) },
];

function focusPanel(direction: 1 | -1): void {
  const places = [...document.querySelectorAll("main .panel")].flatMap((panel) => {
    const [place] = LANDING_PLACES.flatMap((kind) => panel.querySelector<HTMLElement>(kind) ?? []);
    return place ? { panel, place } : [];
  });
  const current = places.findIndex(({ panel }) => panel.contains(document.activeElement));
  const next = current < 0 ? Math.min(0, direction) : (current + direction) % places.length;
  places.at(next)?.place.focus();
}
