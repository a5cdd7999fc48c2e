import { useLocationProperty } from "wouter/use-browser-location";

/** The secret of a set-up or invitation link. It is in the fragment, which no server logs. */
export function useLinkToken(): string {
  return useLocationProperty(() => location.hash.slice(1));
}
