import type * as Y from "yjs";
import { z } from "zod";
import {
  deleteResource,
  findResource,
  isResource,
  linkResource,
  setProperties,
} from "../../core/document/operations/edit-resources.ts";
import { addResource } from "../../core/document/operations/edit-sections.ts";
import { sectionsOf } from "../../core/document/storage/layout.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { resourceIdOf, resourceTypeOf, type Section } from "../../core/formats/section.ts";
import { asText } from "../../core/variant/read.ts";
import {
  type DocumentRequest,
  EDITS_DOCUMENT,
  READS_DOCUMENT,
} from "../documents/open-documents.ts";
import { placeIn } from "../documents/place-in.ts";
import { toProjectPath } from "../files/project-path.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
import { Problem } from "../http/problem.ts";
import type { App } from "../http/route.ts";
import { changesTo, DocumentParams, NoContent } from "../http/schemas.ts";
import type { Services } from "../services.ts";
import { withScene } from "./open-scene.ts";
import {
  Properties,
  presentProperties,
  readNewProperties,
  readPropertyChanges,
} from "./properties.ts";

const tags = ["Resources"];
const RESOURCES = "/documents/:documentId/resources";
const RESOURCE = `${RESOURCES}/:resourceId`;

const ResourceParams = DocumentParams.extend({ resourceId: z.string() });
const ResourceEntry = z.object({
  id: z.string(),
  type: z.string().nullable(),
  path: z.string().nullable().describe("Set for a resource in another file"),
  reference: z
    .record(z.string(), z.string())
    .nullable()
    .describe("The value that points a property at it; null for the file's main resource"),
});
const Resource = ResourceEntry.extend(Properties.shape);
const NewResource = Properties.partial().extend({
  type: z.string(),
  path: z.string().optional().describe("To refer to another file, instead of embedding one"),
});

export function resourceRoutes(app: App, services: Services): void {
  function withResource<Result>(
    request: DocumentRequest<z.infer<typeof ResourceParams>>,
    work: (doc: Y.Doc, resource: Section) => Result,
  ): Promise<Result> {
    const { resourceId: id } = request.params;
    return withScene(
      services,
      request,
      (doc) => work(doc, findResource(doc, id)),
      (doc) => presentResource(doc, id),
    );
  }

  app.get(
    RESOURCES,
    {
      config: READS_DOCUMENT,
      schema: {
        tags,
        summary: "List the resources that a file holds or refers to",
        description: "`search` looks at the type and the path.",
        params: DocumentParams,
        querystring: SearchQuery,
        response: { 200: pageOf(ResourceEntry) },
      },
    },
    (request) =>
      withScene(services, request, (doc) => {
        const found = readSections(doc)
          .filter(isResource)
          .map((resource) => summarizeResource(doc, resource))
          .filter(({ type, path }) => matchesSearch(request.query, [type, path].join(" ")));
        return takePage(found, request.query, placeIn(sectionsOf(doc)));
      }),
  );

  app.post(
    RESOURCES,
    {
      config: EDITS_DOCUMENT,
      schema: {
        tags,
        summary: "Embed a resource, or refer to another file",
        params: DocumentParams,
        body: NewResource,
        response: { 201: Resource },
      },
    },
    async (request, reply) => {
      const resource = await withScene(services, request, (doc) =>
        presentResource(doc, createResource(doc, request.body)),
      );
      return reply.status(201).send(resource);
    },
  );

  app.get(
    RESOURCE,
    {
      config: READS_DOCUMENT,
      schema: {
        tags,
        summary: "Read a resource",
        params: ResourceParams,
        response: { 200: Resource },
      },
    },
    (request) => withResource(request, (doc, { id }) => presentResource(doc, id)),
  );

  app.patch(
    RESOURCE,
    {
      config: EDITS_DOCUMENT,
      schema: {
        tags,
        summary: "Set a resource's properties",
        params: ResourceParams,
        body: changesTo(Properties),
        response: { 200: Resource },
      },
    },
    (request) =>
      withResource(request, (doc, resource) => {
        const { type } = summarizeResource(doc, resource);
        setProperties(
          doc,
          resource.id,
          readPropertyChanges(request.body, type, resource.properties),
        );
        return presentResource(doc, resource.id);
      }),
  );

  app.delete(
    RESOURCE,
    {
      config: EDITS_DOCUMENT,
      schema: {
        tags,
        summary: "Delete a resource that nothing uses",
        params: ResourceParams,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      await withResource(request, (doc, { id }) => deleteResource(doc, id));
      return reply.status(204).send();
    },
  );
}

function createResource(doc: Y.Doc, { type, path, ...given }: z.infer<typeof NewResource>): string {
  const properties = readNewProperties(given, type);
  if (path === undefined) {
    if (type === "Animation") throw new Problem(422, "add an animation through its library");
    return addResource(doc, { type, properties }).id;
  }
  if (properties.size > 0) throw new Problem(422, `set the properties of ${path} in that file`);
  return linkResource(doc, { type, path: toProjectPath(path) }).id;
}

function summarizeResource(doc: Y.Doc, resource: Section): z.infer<typeof ResourceEntry> {
  const { id, tag, attributes } = resource;
  const kind = tag === "ext_resource" ? "ExtResource" : "SubResource";
  return {
    id,
    type: resourceTypeOf(resource, readSections(doc)[0]) ?? asText(attributes.get("type")) ?? null,
    path: asText(attributes.get("path")) ?? null,
    reference: tag === "resource" ? null : { [kind]: resourceIdOf(resource) ?? "" },
  };
}

function presentResource(doc: Y.Doc, id: string): z.infer<typeof Resource> {
  const resource = findResource(doc, id);
  return { ...summarizeResource(doc, resource), ...presentProperties(resource.properties) };
}
