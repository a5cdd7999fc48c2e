/** Kept from frame to frame: a new megabyte for each would keep the collector busy. */
let bottomUp = new Uint8Array(0);

/** Fills `pixels` from the drawing buffer: premultiplied RGBA, with rows from the top. */
export function readPixels(
  gl: WebGLRenderingContext | WebGL2RenderingContext,
  pixels: Uint8Array,
): void {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  const rowBytes = width * 4;
  if (bottomUp.length !== pixels.length) bottomUp = new Uint8Array(pixels.length);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bottomUp);
  for (let row = 0; row < height; row++) {
    pixels.set(
      bottomUp.subarray(row * rowBytes, (row + 1) * rowBytes),
      (height - 1 - row) * rowBytes,
    );
  }
}

export function unpremultiply(pixels: Uint8Array): void {
  const clamped = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3]!;
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++)
      clamped[channel] = (pixels[channel]! * 255) / alpha;
  }
}
