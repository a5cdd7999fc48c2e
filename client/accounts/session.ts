import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type Answer, answerOf, api } from "../api/api.ts";
import { queryClient, SESSION_KEY } from "../api/query-client.ts";

export type Session = Answer<"/session">;
export type User = NonNullable<Session["user"]>;

export const SESSION_QUERY = {
  queryKey: SESSION_KEY,
  queryFn: (): Promise<Session> => answerOf(api.GET("/session")),
};

export function useSession(): UseQueryResult<Session> {
  return useQuery(SESSION_QUERY);
}

/** Records that the server has signed this browser in. */
export function beginSession(user: User): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
  queryClient.setQueryData<Session>(SESSION_KEY, { user, setupRequired: false });
}

export async function signOut(): Promise<void> {
  await api.DELETE("/session");
  // A new page forgets all that this one had loaded.
  location.assign("/");
}
