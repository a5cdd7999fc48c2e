// Writes the client's types for the API, from the OpenAPI document that a running server gives.
import { mkdtempDisposable, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { compile, type JSONSchema } from "json-schema-to-typescript";
import { startServer } from "../server/main.ts";
import { PACKAGE_ROOT } from "../server/package-root.ts";
import { readSettings } from "../server/settings.ts";

interface Message {
  readonly content?: Record<string, { readonly schema: JSONSchema }>;
}

interface Operation {
  readonly parameters?: { name: string; in: string; required?: boolean; schema: JSONSchema }[];
  readonly requestBody?: Message;
  readonly responses: Record<string, Message>;
}

interface ApiDescription {
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: { readonly schemas: Record<string, JSONSchema> };
}

const API_ROOT = "/api/v1";
const OUTPUT = path.join(PACKAGE_ROOT, "client/api/generated.d.ts");

const { paths, components } = await fetchDescription();
const routes = Object.entries(paths)
  .filter(([url]) => url.startsWith(API_ROOT))
  .map(([url, operations]) => [url.slice(API_ROOT.length), objectOf(operations, typeOfOperation)]);
const schema = {
  ...objectOf(Object.fromEntries(routes), (route: JSONSchema) => route),
  components,
};
const bannerComment = "// Made by `npm run api-types`.";
const types = await compile(schema, "Paths", {
  bannerComment,
  ignoreMinAndMaxItems: true,
  additionalProperties: false,
});
// openapi-fetch looks for statuses as numbers.
await writeFile(OUTPUT, types.replace(/"(\d{3})":/g, "$1:"));

async function fetchDescription(): Promise<ApiDescription> {
  await using folder = await mkdtempDisposable(path.join(tmpdir(), "inbetween-api-"));
  const server = await startServer(
    readSettings({ INBETWEEN_PORT: "0", INBETWEEN_DATA: folder.path }),
  );
  try {
    return (await (await fetch(`${server.url}/api/openapi.json`)).json()) as ApiDescription;
  } finally {
    await server.stop();
  }
}

/** In the shape that openapi-fetch reads. */
function typeOfOperation({ parameters = [], requestBody, responses }: Operation): JSONSchema {
  const places = Object.groupBy(parameters, (parameter) => parameter.in);
  const parts = {
    parameters: {
      ...objectOf(places, (list = []) => ({
        ...objectOf(Object.fromEntries(list.map((one) => [one.name, one])), (one) => one.schema),
        required: list.filter((one) => one.required).map((one) => one.name),
      })),
      required: [...new Set(parameters.filter((one) => one.required).map((one) => one.in))],
    },
    ...(requestBody && { requestBody: typeOfMessage(requestBody) }),
    responses: objectOf(responses, typeOfMessage),
  };
  return objectOf(parts, (part) => part);
}

function typeOfMessage({ content }: Message): JSONSchema {
  if (!content) return { tsType: "{ content?: never }" };
  return objectOf({ content }, (types) => objectOf(types, (type) => type.schema));
}

function objectOf<Field>(
  fields: Record<string, Field>,
  typeOf: (field: Field) => JSONSchema,
): JSONSchema {
  const properties = Object.entries(fields).map(([name, field]) => [name, typeOf(field)]);
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    required: Object.keys(fields),
  };
}
