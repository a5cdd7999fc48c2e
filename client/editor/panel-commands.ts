import { Maximize2 } from "lucide-react";
import type { Command } from "./command.ts";

/** Where the work in a panel is done, the most likely first. */
const LANDING_PLACES = [
  ":is([role=tree], [role=application], canvas)[tabindex='0'], [contenteditable=true]",
  ".dock-content :is(input, textarea, select, button):enabled",
  "[role=tab][aria-selected=true], .notice button",
];

export const expandBottomPanel = {
  label: "Expand Bottom Panel",
  icon: Maximize2,
  shortcuts: ["Shift+F12"],
  isOn: ({ isBottomExpanded }) => isBottomExpanded.value,
  run({ isBottomExpanded }) {
    isBottomExpanded.value = !isBottomExpanded.peek();
  },
} satisfies Command;

export const PANEL_COMMANDS: readonly Command[] = [
  expandBottomPanel,
  { label: "Go to the Next Panel", shortcuts: ["F6"], run: () => focusPanel(1) },
  { label: "Go to the Previous Panel", shortcuts: ["Shift+F6"], run: () => focusPanel(-1) },
  { label: "Open the Right-Click Menu", shortcuts: ["Shift+F10"], run: openContextMenu },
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

/** Not every system has a key for this, and those that do open it far from a list's current row. */
function openContextMenu(): void {
  const focused = document.activeElement ?? document.body;
  const rowId = focused.getAttribute("aria-activedescendant");
  const target = document.getElementById(rowId ?? "") ?? focused;
  const { left, top, width, height } = target.getBoundingClientRect();
  const place = { clientX: left + width / 2, clientY: top + height / 2 };
  target.dispatchEvent(
    new MouseEvent("contextmenu", { ...place, bubbles: true, cancelable: true }),
  );
}
