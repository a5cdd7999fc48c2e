import { type Curve, curveFromData } from "../../../scene/curve.ts";
import type { Properties } from "../properties.ts";

/** Reads a Curve, or the one inside a curve texture. */
export function readCurve(resource: Properties | undefined): Curve | undefined {
  const curve =
    resource?.className === "Curve"
      ? resource
      : (resource?.resource("curve") ?? resource?.resource("curve_x"));
  return curveFromData(curve?.object.get("_data"));
}
