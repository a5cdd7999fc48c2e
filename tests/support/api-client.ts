import { randomUUID } from "node:crypto";

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Buffer;
  readonly text: string;
  /** The parsed body, when it is JSON. */
  readonly json: ReturnType<typeof JSON.parse>;
}

type HeaderValues = Readonly<Record<string, string>>;

export const PASSWORD = "correct horse battery";

/** Calls /api/v1 over HTTP as one person. */
export class ApiClient {
  readonly url: string;
  readonly credentials: HeaderValues;

  constructor(url: string, credentials: HeaderValues = {}) {
    this.url = url;
    this.credentials = credentials;
  }

  withToken(token: string): ApiClient {
    return new ApiClient(this.url, { authorization: `Bearer ${token}` });
  }

  /** Whoever `answer` signed in. */
  withCookieOf(answer: Answer): ApiClient {
    const cookies = answer.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
    return new ApiClient(this.url, { cookie: cookies.join("; ") });
  }

  /** The session, as a browser context takes it. */
  get cookies(): { name: string; value: string; url: string }[] {
    return (this.credentials.cookie ?? "").split("; ").map((cookie) => {
      const [name = "", value = ""] = cookie.split(/=(.*)/);
      return { name, value, url: this.url };
    });
  }

  /** A string or bytes are sent as they are, and any other body as JSON. */
  async send(
    method: string,
    path: string,
    body?: unknown,
    headers?: HeaderValues,
  ): Promise<Answer> {
    const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      headers: {
        ...(!isRaw && { "content-type": "application/json" }),
        ...this.credentials,
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const isJson = text !== "" && response.headers.get("content-type")?.includes("json");
    const json = isJson ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, json };
  }

  /** Like `send`, for a call that must succeed. Gives its JSON. */
  async call(method: string, path: string, body?: unknown): Promise<Answer["json"]> {
    const { status, text, json } = await this.send(method, path, body);
    if (status >= 300) throw new Error(`${method} ${path} answered ${status}: ${text}`);
    return json;
  }

  /** Makes a project that holds `files`, and gives its id. */
  async createProject(files: Record<string, string | Uint8Array> = {}): Promise<string> {
    const { id } = await this.call("POST", "/projects", { name: "Test project" });
    for (const [path, content] of Object.entries(files)) {
      await this.call("PUT", `/projects/${id}/files/${path}`, content);
    }
    return id;
  }

  /** Invites a new person, who accepts and is signed in with a cookie. */
  async addMember(projectId: string, role: string): Promise<{ api: ApiClient; userId: string }> {
    const { token } = await this.call("POST", `/projects/${projectId}/invitations`, { role });
    const account = { name: role, email: `${randomUUID()}@example.com`, password: PASSWORD };
    const answer = await new ApiClient(this.url).send("POST", "/invitations/accept", {
      token,
      account,
    });
    return { api: this.withCookieOf(answer), userId: answer.json.user.id };
  }
}
