/** Pixels. Every shape is a path in a box of this size. */
const SIZE = 14;

export const DIAMOND = "M7 1.5 12.5 7 7 12.5 1.5 7z";
export const SMALL_DIAMOND = "M7 3.5 10.5 7 7 10.5 3.5 7z";
export const DIAMOND_RING = "M7 0l7 7-7 7-7-7zM7 2.2 2.2 7 7 11.8 11.8 7z";

const sprites = new Map<string, ImageBitmap>();

/** A shape, drawn once: copying a sprite is several times as fast as filling a path. */
export function spriteOf(shape: string, color: string): ImageBitmap {
  const key = `${devicePixelRatio} ${color} ${shape}`;
  let sprite = sprites.get(key);
  if (!sprite) {
    const pixels = Math.round(SIZE * devicePixelRatio);
    const canvas = new OffscreenCanvas(pixels, pixels);
    const context = canvas.getContext("2d")!;
    context.scale(pixels / SIZE, pixels / SIZE);
    context.fillStyle = color;
    context.fill(new Path2D(shape), "evenodd");
    sprite = canvas.transferToImageBitmap();
    sprites.set(key, sprite);
  }
  return sprite;
}

export function stamp(
  context: CanvasRenderingContext2D,
  sprite: ImageBitmap,
  x: number,
  y: number,
): void {
  context.drawImage(sprite, Math.round(x) - SIZE / 2, y - SIZE / 2, SIZE, SIZE);
}
