import { useEffect, useEffectEvent } from "react";

/** Has the browser ask before it leaves the page, while `hasWorkInFlight` holds. */
export function useUnloadWarning(hasWorkInFlight: () => boolean): void {
  const onUnload = useEffectEvent((event: Event) => {
    if (hasWorkInFlight()) event.preventDefault();
  });
  useEffect(() => {
    window.addEventListener("beforeunload", onUnload);
    return () => window.removeEventListener("beforeunload", onUnload);
  }, []);
}
