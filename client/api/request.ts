import type { SourceLocation } from "../../core/variant/input-error.ts";

export const API_ROOT = "/api/v1";
const UNREACHABLE = "The server cannot be reached. Check your connection and try again.";

/** The server refused a request, or could not be reached. */
export class ApiError extends Error {
  override readonly name = "ApiError";
  /** 0 when no answer came. */
  readonly status: number;
  /** Where a file that does not parse goes wrong. The message names the place too. */
  readonly location?: SourceLocation;

  /** `body` is the text of the answer: a problem document, unless a proxy answered instead. */
  constructor(status: number, body: string) {
    const { detail, file, line, column } = parseProblem(body);
    super(detail ?? (status === 0 ? UNREACHABLE : `The server answered ${status}. Try again.`));
    this.status = status;
    if (file && line && column) this.location = { file, line, column };
  }
}

/** Throws an `ApiError` unless the answer is a success. */
export async function fetchOrThrow(request: Request): Promise<Response> {
  const response = await fetch(request).catch((error: unknown) => {
    throw request.signal.aborted ? error : new ApiError(0, "");
  });
  if (!response.ok) throw new ApiError(response.status, await response.text());
  return response;
}

/** For bytes at a path under the API's root. JSON goes through `api`. */
export function fetchApi(path: string, init?: RequestInit): Promise<Response> {
  return fetchOrThrow(new Request(API_ROOT + path, init));
}

export function socketUrl(path: string): string {
  return location.origin.replace(/^http/, "ws") + path;
}

function parseProblem(body: string): Partial<SourceLocation & { detail: string }> {
  try {
    return JSON.parse(body) ?? {};
  } catch {
    return {};
  }
}
