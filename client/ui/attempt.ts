import { showError } from "./toasts.tsx";

/** Runs an edit from a control that has no place of its own in which to show a refusal. */
export function attempt(edit: () => unknown): void {
  try {
    edit();
  } catch (error) {
    showError(error);
  }
}
