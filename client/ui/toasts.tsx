import { signal } from "@preact/signals-core";
import { CircleAlert, Info } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "./message-of.ts";
import { useSignal } from "./use-signal.ts";
import "./overlays.css";

interface Toast {
  readonly text: string;
  readonly tone: "info" | "error";
}

const LIFETIME_MS = { info: 4000, error: 8000 };
const toasts = signal<readonly Toast[]>([]);

/** Says something in passing. */
export function showToast(text: string, tone: Toast["tone"] = "info"): void {
  const toast = { text, tone };
  toasts.value = [...toasts.peek().filter((other) => other.text !== text), toast];
  setTimeout(() => {
    toasts.value = toasts.peek().filter((other) => other !== toast);
  }, LIFETIME_MS[tone]);
}

export function showError(error: unknown): void {
  showToast(messageOf(error), "error");
}

export function ToastOutlet(): ReactNode {
  return (
    <div className="toasts" role="log" aria-label="Notifications">
      {useSignal(toasts).map(({ text, tone }) => (
        <div key={text} className="toast row" data-tone={tone}>
          {tone === "error" ? <CircleAlert /> : <Info />}
          {text}
        </div>
      ))}
    </div>
  );
}
