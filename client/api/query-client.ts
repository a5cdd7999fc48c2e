import { QueryCache, QueryClient } from "@tanstack/react-query";
import { ApiError } from "./request.ts";

export const SESSION_KEY = ["session"];

/** Caches what the REST API answered. Keys follow the routes: `["projects", id, "files"]`. */
export const queryClient: QueryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // The server is often on this very machine, whatever the browser thinks of the network.
      networkMode: "always",
      // What was fetched ahead of a page is not fetched again as the page appears.
      staleTime: 1000,
      refetchOnReconnect: true,
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.status === 0,
    },
  },
  queryCache: new QueryCache({
    onError(error) {
      if (error instanceof ApiError && error.status === 401) refetch(SESSION_KEY);
    },
  }),
});

/** Fetches again every query whose key starts with `queryKey`. */
export async function refetch(queryKey: readonly string[]): Promise<void> {
  // A query's first fetch is joined, not restarted, although it may be from before the change.
  const firstFetches = queryClient
    .getQueryCache()
    .findAll({ queryKey, fetchStatus: "fetching" })
    .filter(({ state }) => state.data === undefined);
  await queryClient.invalidateQueries({ queryKey });
  await queryClient.invalidateQueries({ predicate: (query) => firstFetches.includes(query) });
}
