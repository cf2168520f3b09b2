/** Rows of RGBA pixels. Only the edges of rows `from` up to `to` are wanted: the others are their neighbours. */
export interface Strip {
  pixels: Uint8ClampedArray<ArrayBuffer>;
  width: number;
  from: number;
  to: number;
}

/** Gives one byte a pixel: how sharply the brightness changes there. Past a border, the last pixel repeats. */
export function sobel({ pixels, width, from, to }: Strip): Uint8ClampedArray<ArrayBuffer> {
  const grey = new Uint8Array(pixels.length / 4);
  for (let at = 0; at < grey.length; at++) {
    grey[at] = (77 * (pixels[4 * at] ?? 0) + 150 * (pixels[4 * at + 1] ?? 0) + 29 * (pixels[4 * at + 2] ?? 0)) >> 8;
  }

  const edges = new Uint8ClampedArray(width * (to - from));
  const level = (at: number) => grey[at] ?? 0;
  for (let y = from; y < to; y++) {
    const row = y * width;
    const above = Math.max(row - width, 0);
    const below = Math.min(row + width, grey.length - width);
    for (let x = 0; x < width; x++) {
      const left = Math.max(x - 1, 0);
      const right = Math.min(x + 1, width - 1);
      const falling = level(below + right) - level(above + left);
      const rising = level(above + right) - level(below + left);
      const across = falling + rising + 2 * (level(row + right) - level(row + left));
      const down = falling - rising + 2 * (level(below + x) - level(above + x));
      edges[(y - from) * width + x] = Math.sqrt(across * across + down * down);
    }
  }
  return edges;
}
