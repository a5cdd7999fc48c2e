import { type ReactNode, useState } from "react";
import { parseLiteral } from "../../core/formats/godot-text/read-value.ts";
import { InputError, SourceError } from "../../core/variant/input-error.ts";
import { isList } from "../../core/variant/packed.ts";
import {
  isCompound,
  isIntegerMathType,
  isMath,
  type MathType,
  type MathValue,
  math,
  type Variant,
} from "../../core/variant/variant.ts";
import { attempt } from "../ui/attempt.ts";
import { TypedInput } from "../ui/typed-input.tsx";
import { ColorSwatch } from "./color-swatch.tsx";
import { EntryList } from "./entry-list.tsx";
import { parseInteger, parseNumber } from "./parse-number.ts";
import { ScrubInput } from "./scrub-input.tsx";
import { roundedText, valueText } from "./value-text.ts";
import "./value-input.css";

/** Shown. Components share a row, and have less room. */
const DECIMALS = { number: 5, component: 3 };
export const FINE_STEP = 0.01;
const BASIS = "xx yx zx xy yy zy xz yz zz";
const COMPONENT_NAMES: Partial<Record<MathType, string>> = {
  Color: "r g b a",
  Plane: "x y z d",
  Rect2: "x y w h",
  Rect2i: "x y w h",
  AABB: "x y z w h d",
  Transform2D: "xx xy yx yy ox oy",
  Basis: BASIS,
  Transform3D: `${BASIS} ox oy oz`,
  Projection: "xx xy xz xw yx yy yz yw zx zy zz zw wx wy wz ww",
};

export interface ValueInputProps<T = Variant> {
  readonly label: string;
  readonly value: T;
  readonly readOnly: boolean;
  /** What an arrow key adds to a number that has a fraction. */
  readonly step?: number;
  /** Told of each value that a drag passes, and of undefined when it is let go. */
  readonly onDrag?: (value: Variant | undefined) => void;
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
  const box = { label, readOnly, onCommit };
  if (typeof value === "bigint")
    return <ScrubInput {...box} text={String(value)} step={1} read={parseInteger} />;
  if (typeof value === "number") {
    const text = roundedText(value, DECIMALS.number);
    return <ScrubInput {...box} text={text} step={FINE_STEP} read={parseNumber} />;
  }
  if (typeof value === "string") {
    return value.includes("\n") ? (
      <TextArea {...props} value={value} />
    ) : (
      typed(value, (text) => text)
    );
  }
  if (isMath(value)) return <MathInput {...props} value={value} />;
  if (isCompound(value) && "text" in value)
    return typed(value.text, (text) => ({ ...value, text }));
  const literal = typed(valueText(value), readLiteral);
  if (!isList(value) && !(isCompound(value) && value.type === "Dictionary")) return literal;
  return (
    <EntryList {...props} value={value} Input={ValueInput}>
      {literal}
    </EntryList>
  );
}

/** Commits on leaving, since Enter starts a line. */
export function TextArea({ label, value, readOnly, onCommit }: ValueInputProps<string>): ReactNode {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined && draft !== value) onCommit(draft);
    setDraft(undefined);
  }
  return (
    <textarea
      className="input text-input"
      aria-label={label}
      value={draft ?? value}
      readOnly={readOnly}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={() => attempt(commit)}
    />
  );
}

export function Checkbox({
  label,
  value,
  readOnly,
  onCommit,
}: ValueInputProps<boolean>): ReactNode {
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={value}
      disabled={readOnly}
      onChange={() => attempt(() => onCommit(!value))}
    />
  );
}

function MathInput(props: ValueInputProps<MathValue>): ReactNode {
  const { label, value, readOnly, step = FINE_STEP, onDrag, onCommit } = props;
  const { type, components } = value;
  const read = (text: string): number =>
    isIntegerMathType(type) ? Number(parseInteger(text)) : parseNumber(text);
  const axes = (COMPONENT_NAMES[type] ?? "x y z w").split(" ").slice(0, components.length);
  return (
    <div className="math-input" data-size={components.length} data-type={type}>
      {type === "Color" && <ColorSwatch {...props} />}
      {axes.map((axis, index) => (
        <ScrubInput
          key={axis}
          label={`${label} ${axis}`}
          affix={axis.at(-1)}
          text={
            isIntegerMathType(type) ? String(components[index]) : componentText(components[index]!)
          }
          readOnly={readOnly}
          step={isIntegerMathType(type) ? 1 : step}
          read={(text) => math(type, components.with(index, read(text)))}
          onDrag={onDrag}
          onCommit={onCommit}
        />
      ))}
    </div>
  );
}

/** Gives up decimals as the whole part grows, so that the box never cuts a digit off. */
function componentText(number: number): string {
  const extraDigits = Math.floor(Math.log10(Math.max(1, Math.abs(number))));
  return roundedText(number, Math.max(1, DECIMALS.component - extraDigits));
}

function readLiteral(text: string): Variant {
  try {
    return parseLiteral(text);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new InputError(`${error.reason}. Spell it as Godot does: 1.5, "text", Vector2(0, 1).`);
  }
}
