import { showToast } from "./toasts.tsx";

export async function copyText(text: string, what: string): Promise<void> {
  try {
    if (isSecureContext) await navigator.clipboard.writeText(text);
    else copyByCommand(text);
    showToast(`${what} copied`);
  } catch {
    showToast(`The browser would not copy it. Select it and copy it yourself: ${text}`, "error");
  }
}

/** Browsers withhold the clipboard from pages served over plain HTTP, as on a studio's network. */
function copyByCommand(text: string): void {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  if (!isCopied) throw new Error("the browser refused to copy");
}
