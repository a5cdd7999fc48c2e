import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { type MathValue, math } from "../../core/variant/variant.ts";
import { showError } from "../ui/toasts.tsx";
import "./value-input.css";

interface ColorSwatchProps {
  readonly label: string;
  readonly value: MathValue;
  readonly readOnly: boolean;
  readonly onCommit: (value: MathValue) => void;
}

/** Opens the browser's colour picker, and commits once, when that closes. Alpha stays as it is. */
export function ColorSwatch({ label, value, readOnly, onCommit }: ColorSwatchProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const hex = `#${value.components.slice(0, 3).map(hexByte).join("")}`;
  const commit = useEffectEvent(() => {
    const channels = input.current!.value.match(/\w\w/g)!.map((byte) => parseInt(byte, 16) / 255);
    try {
      onCommit(math("Color", [...channels, value.components[3]!]));
    } catch (error) {
      showError(error);
    }
  });
  useEffect(() => {
    const element = input.current!;
    element.value = hex;
    // React's onChange fires at every move within the picker.
    element.addEventListener("change", commit);
    return () => element.removeEventListener("change", commit);
  }, [hex]);
  return (
    <input
      ref={input}
      className="color-swatch"
      type="color"
      aria-label={label}
      disabled={readOnly}
    />
  );
}

function hexByte(channel: number): string {
  const byte = Math.round(Math.max(0, Math.min(1, channel || 0)) * 255);
  return byte.toString(16).padStart(2, "0");
}
