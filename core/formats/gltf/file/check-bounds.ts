import { Accessor, type GLTF } from "@gltf-transform/core";
import { InputError } from "../../../variant/input-error.ts";
import { Budget, MAX_NUMBERS } from "../limits.ts";
import type { GltfJson } from "./schema.ts";

type Elements = Pick<
  GLTF.IAccessor,
  "bufferView" | "byteOffset" | "componentType" | "count" | "type"
>;

/** Refuses views and accessors that reach past their data or would fill the memory. */
export function checkBounds(json: GltfJson): void {
  for (const [index, { buffer, byteOffset = 0, byteLength }] of json.bufferViews.entries()) {
    if (byteOffset + byteLength <= json.buffers[buffer]!.byteLength) continue;
    throw new InputError(`bufferViews[${index}] reaches past the end of its buffer`);
  }
  const numbers = new Budget(MAX_NUMBERS, "numbers in its accessors");
  for (const [index, accessor] of json.accessors.entries()) {
    for (const elements of partsOf(accessor)) {
      checkElements(json, elements, `accessors[${index}]`);
      numbers.spend(elements.count * Accessor.getElementSize(elements.type));
    }
  }
}

function partsOf(accessor: GLTF.IAccessor): Elements[] {
  if (!accessor.sparse) return [accessor];
  const { count, indices, values } = accessor.sparse;
  return [accessor, { ...indices, count, type: "SCALAR" }, { ...accessor, ...values, count }];
}

function checkElements(json: GltfJson, elements: Elements, what: string): void {
  const { bufferView, byteOffset = 0, componentType, count, type } = elements;
  if (bufferView === undefined || count === 0) return;
  const size = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
  const { byteLength, byteStride = size } = json.bufferViews[bufferView]!;
  if (byteOffset + (count - 1) * byteStride + size <= byteLength) return;
  throw new InputError(`${what} reaches past the end of its buffer view`);
}
