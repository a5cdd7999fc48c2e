const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);
const APPLE_NAMES: Record<string, string> = { "Ctrl+": "⌘", "Alt+": "⌥", "Shift+": "⇧" };

type KeyPress = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** Spells a key press as commands do: `Ctrl+Shift+Alt+Z`, `Space`, `Left`, `?`. ⌘ counts as Ctrl. */
export function shortcutOf(press: KeyPress): string {
  const name = keyNameOf(press);
  // Shift is how many layouts reach a symbol at all.
  const isSymbol = /^[^A-Z]$/.test(name);
  const modifiers = [
    (press.ctrlKey || press.metaKey) && "Ctrl",
    press.shiftKey && !isSymbol && "Shift",
    press.altKey && "Alt",
  ];
  return [...modifiers.filter(Boolean), name].join("+");
}

/** As this platform writes it. */
export function displayShortcut(shortcut: string): string {
  return IS_APPLE ? shortcut.replace(/\w+\+/g, (name) => APPLE_NAMES[name] ?? name) : shortcut;
}

function keyNameOf({ key, code }: KeyPress): string {
  if (key === " ") return "Space";
  if (key.length > 1 && key !== "Dead") return key.replace("Arrow", "");
  // Option and non-Latin layouts type other characters on the letter keys.
  const isPlain = /^[!-~]$/.test(key);
  return !isPlain && code.startsWith("Key") ? code.slice(3) : key.toUpperCase();
}
