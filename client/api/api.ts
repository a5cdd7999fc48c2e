import createClient from "openapi-fetch";
import type { Paths } from "./generated.d.ts";
import { API_ROOT, fetchOrThrow } from "./request.ts";

type JsonOf<Message> = Message extends { content: { "application/json": infer Json } }
  ? Json
  : never;

/** What a route answers when it succeeds: `Answer<"/projects/{projectId}">`. */
export type Answer<Path extends keyof Paths, Method extends string = "get"> =
  Paths[Path] extends Record<Method, { responses: infer Responses }>
    ? JsonOf<Responses[keyof Responses]>
    : never;

/** One entry of a route that lists things. */
export type ItemOf<Path extends keyof Paths> =
  Answer<Path> extends { items: (infer Item)[] } ? Item : never;

/** The JSON that a route takes. */
export type BodyOf<Path extends keyof Paths, Method extends string = "post"> =
  Paths[Path] extends Record<Method, { requestBody: infer Body }> ? JsonOf<Body> : never;

/** The REST API, typed by its OpenAPI document. A call throws an `ApiError` unless it succeeds. */
export const api = createClient<Paths>({ baseUrl: API_ROOT, fetch: fetchOrThrow });

/** The JSON that a call answers: `await answerOf(api.GET("/session"))`. */
export async function answerOf<Data>(call: Promise<{ data?: Data }>): Promise<Data> {
  return (await call).data as Data;
}

export async function itemsOf<Item>(call: Promise<{ data?: { items: Item[] } }>): Promise<Item[]> {
  return (await answerOf(call)).items;
}
