import type { ReactNode } from "react";
import { formatLiteral } from "../../core/formats/godot-text/format-value.ts";
import { parseLiteral } from "../../core/formats/godot-text/read-value.ts";
import { shortestFloat32 } from "../../core/variant/float32.ts";
import { InputError, SourceError } from "../../core/variant/input-error.ts";
import {
  isCompound,
  isIntegerMathType,
  isMath,
  type MathValue,
  math,
  type Variant,
} from "../../core/variant/variant.ts";
import { showError } from "../ui/toasts.tsx";
import { TypedInput } from "../ui/typed-input.tsx";
import { ColorSwatch } from "./color-swatch.tsx";
import { parseInteger, parseNumber } from "./parse-number.ts";
import { valueText } from "./value-text.ts";

export interface ValueInputProps<T = Variant> {
  readonly label: string;
  readonly value: T;
  readonly readOnly: boolean;
  /** Throws to refuse the value. */
  readonly onCommit: (value: Variant) => void;
}

/** A control that fits the type of a value. What has none of its own is typed as Godot spells it. */
export function ValueInput(props: ValueInputProps): ReactNode {
  const { label, value, readOnly, onCommit } = props;
  const typed = (text: string, read: (text: string) => Variant): ReactNode => (
    <TypedInput
      label={label}
      text={text}
      readOnly={readOnly}
      onCommit={(to) => onCommit(read(to))}
    />
  );
  if (typeof value === "boolean") return <Checkbox {...props} value={value} />;
  if (typeof value === "bigint") return typed(String(value), parseInteger);
  if (typeof value === "number") return typed(numberText(value), parseNumber);
  if (typeof value === "string" && !value.includes("\n")) return typed(value, (text) => text);
  if (isMath(value) && value.components.length <= 4) return <MathInput {...props} value={value} />;
  if (isCompound(value) && "text" in value)
    return typed(value.text, (text) => ({ ...value, text }));
  // An input holds one line, so a string's own line ends are shown escaped.
  const literal =
    typeof value === "string" ? formatLiteral(value).replaceAll("\n", "\\n") : valueText(value);
  return typed(literal, readLiteral);
}

export function Checkbox({
  label,
  value,
  readOnly,
  onCommit,
}: ValueInputProps<boolean>): ReactNode {
  function toggle(): void {
    try {
      onCommit(!value);
    } catch (error) {
      showError(error);
    }
  }
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={value}
      disabled={readOnly}
      onChange={toggle}
    />
  );
}

function MathInput(props: ValueInputProps<MathValue>): ReactNode {
  const { label, value, readOnly, onCommit } = props;
  const { type, components } = value;
  const read = (text: string): number =>
    isIntegerMathType(type) ? Number(parseInteger(text)) : parseNumber(text);
  const axes = [...axesOf(value)].slice(0, components.length);
  return (
    <div className="math-input" data-size={components.length}>
      {type === "Color" && <ColorSwatch {...props} />}
      {axes.map((axis, index) => (
        <TypedInput
          key={axis}
          label={`${label} ${axis}`}
          affix={axis}
          text={numberText(components[index]!)}
          readOnly={readOnly}
          onCommit={(text) => onCommit(math(type, components.with(index, read(text))))}
        />
      ))}
    </div>
  );
}

function axesOf({ type }: MathValue): string {
  if (type === "Color") return "rgba";
  if (type === "Plane") return "xyzd";
  return type.startsWith("Rect") ? "xywh" : "xyzw";
}

function numberText(value: number): string {
  return String(shortestFloat32(value));
}

function readLiteral(text: string): Variant {
  try {
    return parseLiteral(text);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new InputError(`${error.reason}. Spell it as Godot does: 1.5, "text", Vector2(0, 1).`);
  }
}
