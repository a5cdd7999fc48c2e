import { equalityDeep } from "lib0/function";
import * as Y from "yjs";
import { editsOfInsertion } from "./storage/key-edits.ts";
import { type Fields, sectionsOf } from "./storage/layout.ts";
import { put } from "./storage/write.ts";

/** One field that a step wrote. Undefined stands for no entry. */
interface Write {
  readonly fields: Fields;
  readonly name: string;
  readonly before: unknown;
  readonly after: unknown;
}

type Step = readonly Write[];

const MAX_STEPS = 500;

/**
 * Undo and redo for one person's edits to a Godot document: each local transaction is a step. It
 * reverts a field only while the value there is still that person's own (M4). Y.UndoManager cannot
 * do this: when two people set one entry and the winner undoes, the entry vanishes.
 */
export class UndoHistory {
  private readonly doc: Y.Doc;
  private readonly undoable: Step[] = [];
  private readonly redoable: Step[] = [];
  private readonly listeners = new Set<() => void>();
  /** Where the step that is being reverted leaves its own inverse. */
  private inverses: Step[] | undefined;

  constructor(doc: Y.Doc) {
    this.doc = doc;
    sectionsOf(doc).observeDeep(this.record);
  }

  get canUndo(): boolean {
    return this.undoable.length > 0;
  }

  get canRedo(): boolean {
    return this.redoable.length > 0;
  }

  /** Returns false if nothing changed: there was no step, or colleagues have overruled all of it. */
  undo(): boolean {
    return this.revertLast(this.undoable, this.redoable);
  }

  redo(): boolean {
    return this.revertLast(this.redoable, this.undoable);
  }

  /** Calls `listener` when `canUndo` or `canRedo` may have changed. Returns how to stop. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  destroy(): void {
    sectionsOf(this.doc).unobserveDeep(this.record);
  }

  private readonly record = (
    events: Y.YEvent<Y.AbstractType<unknown>>[],
    transaction: Y.Transaction,
  ): void => {
    if (!transaction.local) return;
    const step = events.flatMap((event) => (event instanceof Y.YMapEvent ? writesOf(event) : []));
    if (step.length === 0) return;
    if (!this.inverses) this.redoable.length = 0;
    const stack = this.inverses ?? this.undoable;
    if (stack.push(step) > MAX_STEPS) stack.shift();
    this.notify();
  };

  private revertLast(steps: Step[], inverses: Step[]): boolean {
    const writes = this.revertible(steps.pop() ?? []);
    this.inverses = inverses;
    try {
      this.doc.transact(() => {
        for (const { fields, name, before } of writes) put(fields, name, before);
      });
    } finally {
      this.inverses = undefined;
    }
    this.notify();
    return writes.length > 0;
  }

  private revertible(step: Step): Write[] {
    // What a step made goes as a whole or not at all, and not once a colleague has built on it.
    const made = step.filter(
      ({ fields, name, before }) =>
        name === "deleted" && before === true && fields._item?.id.client === this.doc.clientID,
    );
    if (made.some(({ fields }) => this.holdsOthersWork(fields))) return [];
    return step.filter(
      ({ fields, name, after }) =>
        equalityDeep(fields.get(name), after) &&
        [name, ...(after === undefined ? [] : editsOfInsertion(name))].every(
          (entry) => !this.isOthers(fields, entry),
        ),
    );
  }

  private isOthers(fields: Fields, name: string): boolean {
    // Yjs has no public way to ask who wrote an entry.
    return fields.has(name) && fields._map.get(name)?.id.client !== this.doc.clientID;
  }

  private holdsOthersWork(fields: Fields): boolean {
    return [...fields.entries()].some(
      ([name, value]) =>
        this.isOthers(fields, name) || (value instanceof Y.Map && this.holdsOthersWork(value)),
    );
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}

function writesOf({ target: fields, keys }: Y.YMapEvent<unknown>): Write[] {
  return [...keys].flatMap(([name, { oldValue: before }]): Write | [] => {
    const after = fields.get(name);
    // Making an entity is undone by marking it deleted, which leaves it whole for a redo.
    if (after instanceof Y.Map) {
      return after.has("order")
        ? { fields: after, name: "deleted", before: true, after: undefined }
        : [];
    }
    return before instanceof Y.AbstractType ? [] : { fields, name, before, after };
  });
}
