import { lookUp, type Methods } from "../library/arguments.ts";
import { type Entity, unsupported, type Value } from "../library/values.ts";

/** Calls a method of an entity whose methods are a table. */
export function callFrom<Self extends Entity>(
  methods: Methods<Self>,
  self: Self,
  name: string,
  args: Value[],
): Value {
  const method = lookUp(methods, name) ?? unsupported(`${self.className}.${name}()`);
  return method(self, ...args) ?? null;
}
