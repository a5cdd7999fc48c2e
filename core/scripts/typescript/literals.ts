import type { Node } from "@babel/types";
import { array, dictionary, type Variant } from "../../variant/variant.ts";
import { constantOf } from "../library/constants.ts";
import { builtLiteral, literalOfType } from "../literal-values.ts";

const KEYWORD_TYPES = new Map([
  ["TSNumberKeyword", "float"],
  ["TSStringKeyword", "String"],
  ["TSBooleanKeyword", "bool"],
  ["TSArrayType", "Array"],
]);

/** The Godot type and the starting value of a field or parameter. */
export function describeValue(
  annotation: Node | null | undefined,
  value: Node | null | undefined,
): { type: string; initial: Variant } {
  const type = annotation?.type === "TSTypeAnnotation" ? typeName(annotation.typeAnnotation) : "";
  return { type: type || "Variant", initial: literalOfType(type, literalOf(value)) };
}

function typeName(type: Node): string {
  if (type.type !== "TSTypeReference") return KEYWORD_TYPES.get(type.type) ?? "";
  return type.typeName.type === "Identifier" ? type.typeName.name : "";
}

function literalOf(node: Node | null | undefined): Variant | undefined {
  switch (node?.type) {
    case "NumericLiteral":
    case "StringLiteral":
    case "BooleanLiteral":
      return node.value;
    case "NullLiteral":
      return null;
    case "TSAsExpression":
      return literalOf(node.expression);
    case "UnaryExpression": {
      const operand = literalOf(node.argument);
      return node.operator === "-" && typeof operand === "number" ? -operand : undefined;
    }
    case "ArrayExpression": {
      const items = literalsOf(node.elements);
      return items && array(items);
    }
    case "ObjectExpression": {
      const entries = node.properties.map(entryOf);
      const isLiteral = entries.every((entry) => entry !== undefined);
      return isLiteral ? dictionary(Object.fromEntries(entries)) : undefined;
    }
    case "MemberExpression": {
      const { object, property, computed } = node;
      const isNamed = object.type === "Identifier" && property.type === "Identifier" && !computed;
      return isNamed ? constantOf(object.name, property.name) : undefined;
    }
    case "NewExpression":
    case "CallExpression": {
      const args = literalsOf(node.arguments);
      const { callee } = node;
      return args && callee.type === "Identifier" ? builtLiteral(callee.name, args) : undefined;
    }
    default:
      return undefined;
  }
}

function literalsOf(nodes: readonly (Node | null)[]): Variant[] | undefined {
  const values = nodes.map(literalOf);
  return values.every((value) => value !== undefined) ? values : undefined;
}

function entryOf(property: Node): [string, Variant] | undefined {
  if (property.type !== "ObjectProperty" || property.computed) return undefined;
  const { key } = property;
  const name = key.type === "Identifier" ? key.name : literalOf(key);
  const value = literalOf(property.value);
  return typeof name === "string" && value !== undefined ? [name, value] : undefined;
}
