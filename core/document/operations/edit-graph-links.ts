// The wires of a blend tree and the transitions of a state machine.
import type * as Y from "yjs";
import { END, START } from "../../tree/machine/machine.ts";
import { InputError } from "../../variant/input-error.ts";
import { asNumber } from "../../variant/read.ts";
import { stringName, type Variant } from "../../variant/variant.ts";
import { NameTakenError, NotFoundError } from "../errors.ts";
import { endsOf, type Link, linkName } from "../graph-parts.ts";
import {
  changeGraph,
  findGraph,
  findMember,
  replaceProperties,
  type StoredGraph,
} from "./change-graph.ts";
import { addResource } from "./edit-sections.ts";
import { findSection } from "./find.ts";

export interface Ends {
  readonly from: string;
  readonly to: string;
}

export interface Wire extends Ends {
  readonly input: number;
}

/** Replaces the wire that the input had, and the one that the source had. Returns its name. */
export function connectGraphNodes(doc: Y.Doc, graphId: string, { from, to, input }: Wire): string {
  const graph = findGraph(doc, graphId, "blendTree");
  checkEnds(graph, { from, to });
  if (from === "output") throw new InputError("nothing can follow the output");
  if (!Number.isInteger(input) || input < 0) throw new InputError(`there is no input ${input}`);
  const wire = [stringName(to), BigInt(input), stringName(from)];
  const name = linkName(graph.layout, wire);
  const others = graph.links.filter(
    (link) => linkName(graph.layout, link) !== name && endsOf(graph.layout, link)[0] !== from,
  );
  const consumers = new Map(others.map((link) => endsOf(graph.layout, link)));
  const downstream = new Set([to]);
  // A set's iterator also visits what is added on the way.
  for (const node of downstream) downstream.add(consumers.get(node) ?? node);
  if (downstream.has(from)) {
    throw new InputError(`${to} already feeds ${from}, so this would make a cycle`);
  }
  changeGraph(doc, graph, { links: [...others, wire] });
  return name;
}

/** One that leaves `Start` is automatic, so that a new machine plays. Returns its name. */
export function addTransition(doc: Y.Doc, graphId: string, { from, to }: Ends): string {
  const graph = findGraph(doc, graphId, "stateMachine");
  checkEnds(graph, { from, to });
  if (from === END) throw new InputError("no transition can leave End");
  if (to === START) throw new InputError("no transition can lead to Start");
  const name = linkName(graph.layout, [from, to]);
  if (graph.links.some((link) => linkName(graph.layout, link) === name)) {
    throw new NameTakenError(`there is already a transition from ${from} to ${to}`);
  }
  doc.transact(() => {
    const { reference } = addResource(doc, {
      type: "AnimationNodeStateMachineTransition",
      properties: new Map(from === START ? [["advance_mode", 2n]] : []),
      usedBy: graphId,
    });
    changeGraph(doc, graph, { links: [...graph.links, [from, to, reference]] });
  });
  return name;
}

/** Wires are named `consumer/input`, and transitions `from/to`. */
export function deleteGraphLinks(doc: Y.Doc, graphId: string, names: readonly string[]): void {
  const graph = findGraph(doc, graphId);
  const links = new Map(graph.links.map((link) => [linkName(graph.layout, link), link]));
  for (const name of names) {
    if (!links.delete(name)) throw new NotFoundError(`the graph has no connection ${name}`);
  }
  changeGraph(doc, graph, { links: [...links.values()] });
}

/** The properties of a new input of a Transition node, as Godot saves them. */
export function transitionInput(index: number, name: string): [string, Variant][] {
  const settings = { name, auto_advance: false, break_loop_at_end: false, reset: true };
  return Object.entries(settings).map(([setting, value]) => [`input_${index}/${setting}`, value]);
}

/** Takes an input from the Transition node `name`, whose section is `nodeId`. Later ones move up. */
export function deleteTransitionInput(
  doc: Y.Doc,
  graphId: string,
  { name, nodeId, input }: { name: string; nodeId: string; input: number },
): void {
  const graph = findGraph(doc, graphId, "blendTree");
  const shift = (index: number): number[] =>
    index === input ? [] : [index > input ? index - 1 : index];
  const properties = [...findSection(doc, nodeId).section.properties].flatMap(
    ([path, value]): [string, Variant][] => {
      const [, index, setting] = /^input_(\d+)\/(.+)$/.exec(path) ?? [];
      if (index === undefined) return [[path, value]];
      return shift(Number(index)).map((next) => [`input_${next}/${setting}`, value]);
    },
  );
  const links = graph.links.flatMap((link): Link[] =>
    endsOf(graph.layout, link)[1] === name
      ? shift(asNumber(link[1]) ?? 0).map((next) => link.with(1, BigInt(next)))
      : [link],
  );
  doc.transact(() => {
    replaceProperties(doc, nodeId, new Map(properties));
    changeGraph(doc, graph, { links });
  });
}

function checkEnds(graph: StoredGraph, { from, to }: Ends): void {
  findMember(graph, from);
  findMember(graph, to);
  if (from === to) throw new InputError(`${from} cannot be connected to itself`);
}
