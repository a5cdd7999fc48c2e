/** The drawing buffer as RGBA bytes, with rows from the top and alpha not premultiplied. */
export function readPixels(
  gl: WebGLRenderingContext | WebGL2RenderingContext,
): Uint8Array<ArrayBuffer> {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  const rowBytes = width * 4;
  const pixels = new Uint8Array(rowBytes * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const row = new Uint8Array(rowBytes);
  for (
    let top = 0, bottom = pixels.length - rowBytes;
    top < bottom;
    top += rowBytes, bottom -= rowBytes
  ) {
    row.set(pixels.subarray(top, top + rowBytes));
    pixels.copyWithin(top, bottom, bottom + rowBytes);
    pixels.set(row, bottom);
  }
  const clamped = new Uint8ClampedArray(pixels.buffer);
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3]!;
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++)
      clamped[channel] = (pixels[channel]! * 255) / alpha;
  }
  return pixels;
}
