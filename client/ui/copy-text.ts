import { showToast } from "./toasts.tsx";

export async function copyText(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    showToast(`${what} copied`);
  } catch {
    // Browsers withhold the clipboard from pages served over plain HTTP.
    showToast(`The browser would not copy it. Select it and copy it yourself: ${text}`, "error");
  }
}
