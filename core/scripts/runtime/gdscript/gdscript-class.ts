import { Dictionary, Entity, ScriptError, unsupported, type Value } from "../../library/values.ts";
import { methodOf } from "../callable.ts";
import { findGlobal } from "../globals.ts";
import { GodotObject } from "../godot-object.ts";
import { running } from "../running.ts";
import type { ScriptClass, ScriptInstance } from "../script-instance.ts";
import type { ClassDefinition, Routine, VariableDefinition } from "./definitions.ts";
import { runRoutine } from "./run-routine.ts";
import { type Slot, VariableStore } from "./variable-store.ts";

/** The script instance of each object that has one. */
export const instances = new WeakMap<Entity, GdscriptInstance>();

/** A GDScript file, or a class inside one. */
export class GdscriptClass extends Entity implements ScriptClass {
  readonly className: string;
  readonly file: string;
  readonly definition: ClassDefinition;
  readonly #outer: GdscriptClass | undefined;
  readonly #methods: ReadonlyMap<string, Routine>;
  /** A constant is worked out when it is first used, so that one that cannot be harms no other. */
  readonly #constants = new Map<string, Value | (() => Value)>();
  #base: GdscriptClass | undefined;
  #statics: VariableStore | undefined;

  constructor(
    file: string,
    definition: ClassDefinition,
    relatives: { base?: GdscriptClass | undefined; outer?: GdscriptClass },
  ) {
    super();
    this.className = relatives.outer ? `${relatives.outer.className}.${definition.name}` : file;
    this.file = file;
    this.definition = definition;
    this.#base = relatives.base;
    this.#outer = relatives.outer;
    this.#methods = new Map(definition.methods.map((method) => [method.name, method]));
    for (const constant of definition.constants) {
      this.#constants.set(constant.name, () => this.run(constant, undefined, []));
    }
    const inner = definition.classes.map(
      (nested) => new GdscriptClass(file, nested, { outer: this }),
    );
    for (const nested of inner) this.#constants.set(nested.definition.name!, nested);
    for (const nested of inner) {
      const base = inner.find(({ definition: { name } }) => name === nested.definition.baseName);
      if (!base?.lineage.includes(nested)) nested.#base = base;
    }
  }

  /** This class and its bases, nearest first. */
  get lineage(): GdscriptClass[] {
    return [this, ...(this.#base?.lineage ?? [])];
  }

  instantiate(owner: Entity): GdscriptInstance {
    const instance = new GdscriptInstance(this, owner);
    instances.set(owner, instance);
    return instance;
  }

  /** An object of an inner class, and static code, act for whichever node is using them. */
  run(routine: Routine, self: Entity | undefined, args: Value[]): Value {
    const actor = self === undefined || self instanceof InnerObject ? running.actor : self;
    return runRoutine(routine, { owner: this, self, actor }, args);
  }

  /** The nearest method of that name, ready to call. */
  findMethod(name: string, self: Entity | undefined): ((args: Value[]) => Value) | undefined {
    const routine = this.#methods.get(name);
    return routine ? (args) => this.run(routine, self, args) : this.findSuper(name, self);
  }

  findSuper(name: string, self: Entity | undefined): ((args: Value[]) => Value) | undefined {
    return this.#base?.findMethod(name, self);
  }

  findConstant(name: string): Value | undefined {
    const constant = this.#constants.get(name);
    if (typeof constant === "function") this.#constants.set(name, constant());
    if (constant !== undefined) return this.#constants.get(name) as Value;
    return this.#base?.findConstant(name) ?? this.#outer?.findConstant(name);
  }

  /** Where the static variable of that name is kept, if there is one. */
  findStatics(name: string): VariableStore | undefined {
    const isStatic = ({ when }: VariableDefinition): boolean => when === "static";
    const statics = this.definition.variables.filter(isStatic);
    if (!statics.some((variable) => variable.name === name)) return this.#base?.findStatics(name);
    if (!this.#statics) {
      this.#statics = new VariableStore(
        statics.map((variable) => this.slotOf(variable, this, undefined)),
      );
      this.#statics.initialise(new Map());
    }
    return this.#statics;
  }

  /** What a type such as `Enemy.State` stands for, if it is known. */
  findType(type: string): Value | undefined {
    const [first = "", ...rest] = type.split(".");
    const member = (value: Value | undefined, name: string): Value | undefined =>
      value instanceof Entity ? value.get(name) : undefined;
    return rest.reduce(member, this.findConstant(first) ?? findGlobal(first));
  }

  readonly isEnum = (type: string): boolean => this.findType(type) instanceof Dictionary;

  /** An accessor that names a method means the one of `actual`, which may override it. */
  slotOf(variable: VariableDefinition, actual: GdscriptClass, self: Entity | undefined): Slot {
    const run = (routine: Routine | string, args: Value[]): Value => {
      if (typeof routine !== "string") return this.run(routine, self, args);
      return (actual.findMethod(routine, self) ?? unsupported(`${routine}()`))(args);
    };
    return { ...variable, run, isEnum: this.isEnum };
  }

  get(name: string): Value | undefined {
    const statics = this.findStatics(name);
    if (statics) return statics.get(name);
    const isMethod = name === "new" || this.findMethod(name, undefined);
    return isMethod ? methodOf(this, name) : this.findConstant(name);
  }

  override set(name: string, value: Value): void {
    const statics = this.findStatics(name);
    if (statics) statics.set(name, value);
    else super.set(name, value);
  }

  call(name: string, args: Value[]): Value {
    if (name === "new") return new InnerObject(this, args);
    return (this.findMethod(name, undefined) ?? unsupported(`${this.className}.${name}()`))(args);
  }
}

class GdscriptInstance implements ScriptInstance {
  readonly script: GdscriptClass;
  readonly variables: VariableStore;
  readonly #owner: Entity;

  constructor(script: GdscriptClass, owner: Entity) {
    this.script = script;
    this.#owner = owner;
    const slots = script.lineage
      .toReversed()
      .flatMap((declaring) =>
        declaring.definition.variables
          .filter(({ when }) => when !== "static")
          .map((variable) => declaring.slotOf(variable, script, owner)),
      );
    this.variables = new VariableStore(slots);
  }

  initialise(stored: ReadonlyMap<string, Value>): void {
    this.variables.initialise(stored);
  }

  invoke(method: string, args: Value[]): Value {
    return this.script.findMethod(method, this.#owner)!(args);
  }

  read(name: string): Value | undefined {
    return this.variables.peek(name);
  }

  write(name: string, value: Value): void {
    this.variables.adopt(name, value);
  }

  get(name: string): Value {
    return (this.script.findStatics(name) ?? this.variables).get(name);
  }

  set(name: string, value: Value): void {
    (this.script.findStatics(name) ?? this.variables).set(name, value);
  }
}

/** An object of an inner class. It is one of its script's helpers, and the scene knows nothing of it. */
class InnerObject extends GodotObject {
  readonly className: string;
  readonly #instance: GdscriptInstance;

  constructor(script: GdscriptClass, args: Value[]) {
    super();
    this.className = script.className;
    const engineBase = script.lineage.at(-1)!.definition.baseName ?? "RefCounted";
    if (!/^(RefCounted|Object|Resource)$/.test(engineBase)) {
      unsupported(`making an inner class that extends ${engineBase}`);
    }
    this.#instance = script.instantiate(this);
    this.#instance.initialise(new Map());
    script.findMethod("_init", this)?.(args);
  }

  override isA(className: string): boolean {
    const isOwn = this.#instance.script.lineage.some((script) => script.className === className);
    return isOwn || className === "Object" || className === "RefCounted";
  }

  override hasMethod(name: string): boolean {
    return this.#instance.script.findMethod(name, this) !== undefined || super.hasMethod(name);
  }

  get(name: string): Value | undefined {
    const { variables, script } = this.#instance;
    if (variables.has(name)) return variables.get(name);
    const isSignal = script.lineage.some(({ definition }) => definition.signals.includes(name));
    if (isSignal) return this.signal(name);
    return this.hasMethod(name) ? this.callable(name) : script.get(name);
  }

  override set(name: string, value: Value): void {
    const { variables } = this.#instance;
    if (!variables.has(name)) throw new ScriptError(`${this.className} has no variable ${name}`);
    variables.set(name, value);
  }

  override call(name: string, args: Value[]): Value {
    const method = this.#instance.script.findMethod(name, this);
    return method ? method(args) : super.call(name, args);
  }

  override toString(): string {
    return String(this.#instance.script.findMethod("_to_string", this)?.([]) ?? super.toString());
  }
}
