import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Failure, Loading } from "../ui/notice.tsx";

interface QueryResultProps<T> {
  readonly query: UseQueryResult<T>;
  /** Fits "Loading …" and "Could not load …". */
  readonly what: string;
  readonly children: (data: T) => ReactNode;
}

/** A query's data, or why there is none. Data that could not be refreshed stays on screen. */
export function QueryResult<T>({ query, what, children }: QueryResultProps<T>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.isPending) return <Loading what={what} />;
  return <Failure title={`Could not load ${what}`} error={query.error} onRetry={query.refetch} />;
}
