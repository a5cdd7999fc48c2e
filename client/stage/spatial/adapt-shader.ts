// With no GPU, `pow` and `exp2` are about a third of the cost of a lit pixel. These stand-ins for
// three.js's chunks use neither.
import { ADDED_LIGHT_ALPHA } from "../blending.ts";

/** (1 - n(1 - x) / 4)^4 follows x^n wherever a highlight can be seen. */
const HIGHLIGHT = `
  vec3 BRDF_BlinnPhong(vec3 light, vec3 view, vec3 normal, vec3 color, float shininess) {
    float lobe = max(0.0, 1.0 - 0.25 * shininess * (1.0 - dot(normal, normalize(light + view))));
    lobe *= lobe;
    return color * (RECIPROCAL_PI * (0.125 * shininess + 0.25) * lobe * lobe);
  }`;

/** A least-squares fit of the sRGB curve, good to two levels in 255. */
const TO_SRGB = `
  vec3 linear = saturate(gl_FragColor.rgb);
  vec3 root = sqrt(linear);
  vec3 curve = -0.0278 + root * (1.3239 + root * (-0.4747 + root * 0.1806));
  gl_FragColor.rgb = min(12.92 * linear, max(curve, 0.04));`;

export function cheapenLighting(fragmentShader: string): string {
  return fragmentShader
    .replace("#include <bsdfs>", HIGHLIGHT)
    .replace("#include <colorspace_fragment>", TO_SRGB);
}

export function showAddedLight(fragmentShader: string): string {
  return fragmentShader.replace(/}\s*$/, `${ADDED_LIGHT_ALPHA}}`);
}
