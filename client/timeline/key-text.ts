import type { Track } from "../../core/animation/clip.ts";
import { keyValue } from "../../core/animation/keys.ts";
import { asItems, asText, field } from "../../core/variant/read.ts";
import type { Variant } from "../../core/variant/variant.ts";
import { valueText } from "../inspector/value-text.ts";

const MAX_LENGTH = 120;

/** A key's value in one short line. */
export function keyText({ type, keys }: Track, index: number): string {
  const value = keyValue(type, keys, index);
  if (type === "bezier") return valueText(asItems(value)![0]!);
  const text = type === "method" ? callText(value) : valueText(value);
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

/** What the timeline writes beside a key. Keys whose values blend get nothing. */
export function keyCaption(track: Track, index: number): string | undefined {
  const { type, keys } = track;
  if (type === "method") return keyText(track, index);
  if (type !== "value" && type !== "animation") return undefined;
  const value = keyValue(type, keys, index);
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  return asText(value)?.slice(0, MAX_LENGTH);
}

function callText(call: Variant): string {
  const args = asItems(field(call, "args")) ?? [];
  return `${asText(field(call, "method")) ?? ""}(${args.map(valueText).join(", ")})`;
}
