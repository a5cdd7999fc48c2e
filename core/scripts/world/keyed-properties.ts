import type { Arguments } from "../../scene/method-table.ts";
import { asText } from "../../variant/read.ts";
import type { WorldMethods } from "./world-method.ts";

/** `set_NAME(key, value)` and `get_NAME(key)`, for the properties `group/key`. */
export function keyed(name: string, group: string): WorldMethods {
  const propertyAt = (args: Arguments): string => {
    const key = args.value(0);
    return `${group}/${asText(key) ?? args.number(0)}`;
  };
  return {
    [`set_${name}`]: (self, args) => self.store(propertyAt(args), args.value(1)),
    [`get_${name}`]: (self, args) => self.get(propertyAt(args)),
  };
}
