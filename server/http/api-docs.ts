import swagger, { type SwaggerTransform, type SwaggerTransformObject } from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import { z } from "zod";
import { animationsJsonSchema } from "../../core/formats/json/schema.ts";
import { describePermission, makeRoutesPublic } from "../access/permission.ts";
import { VERSION } from "../package-root.ts";
import { PROBLEM_TYPE, ProblemDocument } from "./problem.ts";
import type { App } from "./route.ts";

type ApiDescription = Extract<
  Parameters<SwaggerTransformObject>[0],
  { openapiObject: unknown }
>["openapiObject"];

const PROBLEM_RESPONSE = {
  description: "A refusal or failure, as an RFC 9457 problem document",
  content: {
    [PROBLEM_TYPE]: { schema: z.toJSONSchema(ProblemDocument, { target: "openapi-3.0" }) },
  },
};

const WRITE_HEADERS = {
  type: "object",
  properties: {
    "Idempotency-Key": {
      type: "string",
      description: "A repeat with the same key gets the first answer",
    },
    "If-Match": { type: "string", description: "The ETag that what is changed must still have" },
  },
};

/** Serves the OpenAPI document, made from the routes' own schemas, and a page that shows it. */
export async function describeApi(app: App): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Inbetween", version: VERSION },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
    },
    transform: describeRoute,
    transformObject: (input) => withUsedSchemas(jsonSchemaTransformObject(input) as ApiDescription),
  });
  await app.register(async (scope) => {
    makeRoutesPublic(scope);
    await scope.register(swaggerUi, {
      routePrefix: "/api/docs",
      uiConfig: { layout: "BaseLayout", docExpansion: "none", filter: true },
    });
    scope.get("/api/openapi.json", { schema: { hide: true } }, () => app.swagger());
    scope.get("/api/animations.schema.json", { schema: { hide: true } }, animationsJsonSchema);
  });
}

function describeRoute(input: Parameters<SwaggerTransform>[0]): ReturnType<SwaggerTransform> {
  const { schema = {}, url } = jsonSchemaTransform(
    input as Parameters<typeof jsonSchemaTransform>[0],
  );
  const permission = input.route.config?.permission;
  if (schema.hide || !permission) return { schema, url };
  const described = {
    ...schema,
    description: [schema.description, describePermission(permission)].filter(Boolean).join("\n\n"),
    ...(input.route.method !== "GET" && permission !== "public" && { headers: WRITE_HEADERS }),
    security: permission === "public" ? [] : [{ token: [] }],
    response: { ...(schema.response as object), default: PROBLEM_RESPONSE },
  };
  return url.endsWith("*")
    ? { schema: nameWildcard(described), url: url.replace(/\*$/, ":path") }
    : { schema: described, url };
}

/** Zod lists every schema that has an id, the file formats' too, whose references lead nowhere here. */
function withUsedSchemas(description: ApiDescription): ApiDescription {
  const all = description.components?.schemas ?? {};
  const used: typeof all = {};
  const reached: unknown[] = [description.paths];
  for (const part of reached) {
    for (const [, name = ""] of JSON.stringify(part).matchAll(/#\/components\/schemas\/([^"]+)/g)) {
      if (name in used || !all[name]) continue;
      used[name] = all[name];
      reached.push(all[name]);
    }
  }
  const components = { ...description.components, schemas: used };
  return { ...description, components } as ApiDescription;
}

/** OpenAPI has no wildcards, so the rest of a URL appears as a parameter called `path`. */
function nameWildcard<Schema extends { params?: unknown }>(schema: Schema): Schema {
  if (!schema.params) return schema;
  return {
    ...schema,
    params: JSON.parse(JSON.stringify(schema.params).replaceAll('"*"', '"path"')),
  };
}
