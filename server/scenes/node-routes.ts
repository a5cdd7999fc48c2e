import type * as Y from "yjs";
import { z } from "zod";
import { checkProperties } from "../../core/document/operations/check.ts";
import {
  addNode,
  deleteNode,
  findNode,
  moveNode,
} from "../../core/document/operations/edit-nodes.ts";
import { setProperties } from "../../core/document/operations/edit-resources.ts";
import { sectionsOf } from "../../core/document/storage/layout.ts";
import { readSections } from "../../core/document/storage/sections.ts";
import { nodePathOf, type Section } from "../../core/formats/section.ts";
import { asText } from "../../core/variant/read.ts";
import {
  type DocumentRequest,
  EDITS_DOCUMENT,
  READS_DOCUMENT,
} from "../documents/open-documents.ts";
import { placeIn } from "../documents/place-in.ts";
import { matchesSearch, pageOf, SearchQuery, takePage } from "../http/paging.ts";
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

const tags = ["Nodes"];
const NODES = "/documents/:documentId/nodes";
const NODE = `${NODES}/:nodeId`;

const NodeParams = DocumentParams.extend({ nodeId: z.string() });
const Place = z.object({
  name: z.string(),
  parent: z.string().describe('A path from the root of the scene; "." for the root'),
});
const NodeEntry = z.object({
  id: z.string(),
  name: z.string(),
  path: z.string(),
  type: z.string().nullable().describe("Null for a node of an instanced scene"),
});
const Node = NodeEntry.extend(Properties.shape);
const NewNode = Properties.partial().extend({ ...Place.shape, type: z.string() });

export function nodeRoutes(app: App, services: Services): void {
  function withNode<Result>(
    request: DocumentRequest<z.infer<typeof NodeParams>>,
    work: (doc: Y.Doc, node: Section) => Result,
  ): Promise<Result> {
    const find = (doc: Y.Doc): Section => findNode(doc, request.params.nodeId);
    return withScene(
      services,
      request,
      (doc) => work(doc, find(doc)),
      (doc) => presentNode(find(doc)),
    );
  }

  app.get(
    NODES,
    {
      config: READS_DOCUMENT,
      schema: {
        tags,
        summary: "List the nodes that a scene's own file holds",
        params: DocumentParams,
        querystring: SearchQuery,
        response: { 200: pageOf(NodeEntry) },
      },
    },
    (request) =>
      withScene(services, request, (doc) => {
        const nodes = readSections(doc)
          .filter(({ tag }) => tag === "node")
          .map(summarizeNode);
        const found = nodes.filter(({ name }) => matchesSearch(request.query, name));
        return takePage(found, request.query, placeIn(sectionsOf(doc)));
      }),
  );

  app.post(
    NODES,
    {
      config: EDITS_DOCUMENT,
      schema: {
        tags,
        summary: "Add a node after its siblings",
        params: DocumentParams,
        body: NewNode,
        response: { 201: Node },
      },
    },
    async (request, reply) => {
      const { body } = request;
      const node = await withScene(services, request, (doc) => {
        const id = addNode(doc, { ...body, properties: readNewProperties(body, body.type) });
        return presentNode(findNode(doc, id));
      });
      return reply.status(201).send(node);
    },
  );

  app.get(
    NODE,
    {
      config: READS_DOCUMENT,
      schema: { tags, summary: "Read a node", params: NodeParams, response: { 200: Node } },
    },
    (request) => withNode(request, (_doc, node) => presentNode(node)),
  );

  app.patch(
    NODE,
    {
      config: EDITS_DOCUMENT,
      schema: {
        tags,
        summary: "Set a node's properties, rename it or move it",
        description: "The tracks, paths and connections of this file follow a node that moves.",
        params: NodeParams,
        body: changesTo(Place.extend(Properties.shape)),
        response: { 200: Node },
      },
    },
    (request) =>
      withNode(request, (doc, node) => {
        const { name, parent, ...given } = request.body;
        const changes = readPropertyChanges(given, summarizeNode(node).type, node.properties);
        checkProperties(doc, changes);
        moveNode(doc, node.id, { name, parent });
        setProperties(doc, node.id, changes);
        return presentNode(findNode(doc, node.id));
      }),
  );

  app.delete(
    NODE,
    {
      config: EDITS_DOCUMENT,
      schema: {
        tags,
        summary: "Delete a node and those below it",
        params: NodeParams,
        response: { 204: NoContent },
      },
    },
    async (request, reply) => {
      await withNode(request, (doc, { id }) => deleteNode(doc, id));
      return reply.status(204).send();
    },
  );
}

function summarizeNode(node: Section): z.infer<typeof NodeEntry> {
  return {
    id: node.id,
    name: asText(node.attributes.get("name")) ?? "",
    path: nodePathOf(node),
    type: asText(node.attributes.get("type")) ?? null,
  };
}

function presentNode(node: Section): z.infer<typeof Node> {
  return { ...summarizeNode(node), ...presentProperties(node.properties) };
}
