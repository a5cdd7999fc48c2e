import type { Node } from "../node.ts";

/** A class that models a Godot class, and any of its subclasses that has no model of its own. */
export type NodeClass = new (className: string, name: string) => Node;
