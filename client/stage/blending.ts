import {
  AddEquation,
  CustomBlending,
  DstColorFactor,
  type Material,
  OneFactor,
  OneMinusSrcAlphaFactor,
  ReverseSubtractEquation,
  ZeroFactor,
} from "three";
import type { Blend } from "../../core/preview/frame/pictures.ts";

/**
 * Ends a fragment shader whose colour is premultiplied. Added light is as opaque as it is bright,
 * so that it shows on a transparent background and its black parts do not.
 */
export const ADDED_LIGHT_ALPHA =
  "gl_FragColor.a = min(1.0, max(gl_FragColor.r, max(gl_FragColor.g, gl_FragColor.b)));";

/** Sets how a material whose output is premultiplied mixes with what is behind it. */
export function setBlending(material: Material, blend: Blend): void {
  const covers = blend === "mix" || blend === "add";
  material.blending = CustomBlending;
  material.blendEquation = blend === "subtract" ? ReverseSubtractEquation : AddEquation;
  material.blendSrc = blend === "multiply" ? DstColorFactor : OneFactor;
  material.blendDst = blend === "mix" || blend === "multiply" ? OneMinusSrcAlphaFactor : OneFactor;
  material.blendEquationAlpha = AddEquation;
  material.blendSrcAlpha = covers ? OneFactor : ZeroFactor;
  material.blendDstAlpha = covers ? OneMinusSrcAlphaFactor : OneFactor;
}
