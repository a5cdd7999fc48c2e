import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { toDegrees, toRadians } from "../../core/math/scalar.ts";
import type { NumberRange } from "../../core/modifiers/settings/description.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { attempt } from "../ui/attempt.ts";
import type { HintedInputProps } from "./hinted-input.tsx";
import { parseInteger, parseNumber } from "./parse-number.ts";
import { ScrubInput } from "./scrub-input.tsx";
import { FINE_STEP } from "./value-input.tsx";
import { roundedText } from "./value-text.ts";

const AFFIXES = { radians: "°", degrees: "°", seconds: "s" };
/** Pixels of the box beside a slider. */
const BOX_WIDTH = 62;

/** A number in its unit, with a slider if it has a range. Radians are shown as degrees. */
export function NumberInput(props: HintedInputProps<number | bigint>): ReactNode {
  const { label, value, hint, readOnly, step = FINE_STEP, onDrag, onCommit } = props;
  const { unit, range, accepts } = hint;
  const isWhole = typeof value === "bigint";
  const show = (stored: number): number => (unit === "radians" ? toDegrees(stored) : stored);
  const toStored = (shown: number): number | bigint =>
    isWhole
      ? BigInt(Math.round(shown))
      : Math.fround(unit === "radians" ? toRadians(shown) : shown);

  function read(text: string): number | bigint {
    const stored = isWhole ? parseInteger(text) : toStored(parseNumber(text));
    if (accepts && (stored < accepts.min || stored > accepts.max)) {
      const [min, max] = [show(accepts.min), show(accepts.max)];
      throw new InputError(
        `${label} must be ${max === Infinity ? `at least ${min}` : `from ${min} to ${max}`}.`,
      );
    }
    return stored;
  }

  return (
    <>
      {range && (
        <Slider
          label={`${label} slider`}
          value={show(Number(value))}
          range={{ min: show(range.min), max: show(range.max) }}
          step={isWhole || show(range.max) > 10 ? 1 : 0.01}
          readOnly={readOnly}
          onDrag={(to) => onDrag(to === undefined ? to : toStored(to))}
          onCommit={(to) => onCommit(toStored(to))}
        />
      )}
      <ScrubInput
        label={label}
        text={isWhole ? String(value) : roundedText(show(value), unit === "radians" ? 2 : 4)}
        affix={unit && AFFIXES[unit]}
        width={range && BOX_WIDTH}
        readOnly={readOnly}
        step={isWhole || unit === "radians" || unit === "degrees" ? 1 : step}
        read={read}
        onDrag={onDrag}
        onCommit={onCommit}
      />
    </>
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly range: NumberRange;
  readonly step: number;
  readonly readOnly: boolean;
  readonly onDrag: (value: number | undefined) => void;
  readonly onCommit: (value: number) => void;
}

/** Shows each value that it passes, and commits once, when it is let go. */
function Slider({ label, value, range, step, readOnly, onDrag, onCommit }: SliderProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [held, setHeld] = useState<number>();
  const release = useEffectEvent(() => {
    if (held !== undefined) onDrag(undefined);
    setHeld(undefined);
  });
  const commit = useEffectEvent(() => {
    const to = input.current!.valueAsNumber;
    release();
    attempt(() => onCommit(to));
  });
  useEffect(() => {
    const element = input.current!;
    // React's onChange fires at every move.
    element.addEventListener("change", commit);
    return () => {
      element.removeEventListener("change", commit);
      release();
    };
  }, []);
  return (
    <input
      ref={input}
      className="slider"
      type="range"
      aria-label={label}
      min={range.min}
      max={range.max}
      step={step}
      value={held ?? value}
      disabled={readOnly}
      onChange={({ target }) => {
        setHeld(target.valueAsNumber);
        onDrag(target.valueAsNumber);
      }}
      onBlur={() => {
        setHeld(undefined);
        onDrag(undefined);
      }}
    />
  );
}
