import { DoubleSide, ShaderMaterial } from "three";
import type { Blend, Sampling } from "../../../core/preview/frame/pictures.ts";
import { ADDED_LIGHT_ALPHA, setBlending } from "../blending.ts";
import { createTexture, type Picture } from "../pictures/picture.ts";

// `centroid` keeps antialiased edges from sampling the next cell of a sheet.
const VERTEX_SHADER = `
  attribute vec4 tint;
  centroid out vec2 vUv;
  out vec4 vTint;
  void main() {
    vUv = uv;
    vTint = vec4(tint.rgb * tint.a, tint.a);
    gl_Position = projectionMatrix * vec4(position.xy, 0.0, 1.0);
  }`;

/** Godot tints and blends its 2D in sRGB, so nothing here converts a colour. */
export function createCanvasMaterial(
  picture: Picture,
  sampling: Sampling,
  blend: Blend,
): ShaderMaterial {
  const texture = createTexture(picture, sampling);
  // Filtering premultiplied texels leaves no dark fringe around a cut-out.
  texture.premultiplyAlpha = true;
  const material = new ShaderMaterial({
    uniforms: { image: { value: texture } },
    vertexShader: VERTEX_SHADER,
    fragmentShader: `
      uniform sampler2D image;
      centroid in vec2 vUv;
      in vec4 vTint;
      void main() {
        gl_FragColor = texture2D(image, vUv) * vTint;
        ${blend === "add" ? ADDED_LIGHT_ALPHA : ""}
      }`,
    side: DoubleSide,
    transparent: true,
    depthTest: false,
    depthWrite: false,
  });
  setBlending(material, blend);
  material.addEventListener("dispose", () => texture.dispose());
  return material;
}
