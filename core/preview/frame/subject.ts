import type { Node } from "../../scene/node.ts";
import { Properties, type Warn } from "./properties.ts";

/** A node that is being captured. */
export class Subject<Kind extends Node = Node> extends Properties {
  readonly node: Kind;
  readonly warn: Warn;

  constructor(node: Kind, warnings: Set<string>) {
    super(node);
    this.node = node;
    this.warn = (reason) => warnings.add(`${node.parent ? node.path : node.name}: ${reason}`);
  }

  /** The entry of `table` for the nearest of the node's classes that has one. */
  select<Entry>(table: ReadonlyMap<string, Entry>): Entry | undefined {
    return table.get(this.node.lineage.find((className) => table.has(className)) ?? "");
  }

  /** Names a node of a class that the stage has no picture for. */
  warnUndrawn(): undefined {
    this.warn(`this ${this.className} is not drawn`);
    return undefined;
  }
}
