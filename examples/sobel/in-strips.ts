import { mapInOrder, type Pool } from 'lode-json/pool';
import type { Functions } from './worker.ts';

const ROWS_IN_A_STRIP = 128;

export async function sobelInStrips(pool: Pool<Functions>, { data, width, height }: ImageData) {
  function findEdges(top: number) {
    const bottom = Math.min(top + ROWS_IN_A_STRIP, height);
    // A pixel's edge depends on the rows above and below it, so strips overlap by one. That leaves no seam.
    const first = Math.max(top - 1, 0);
    const pixels = data.slice(first * width * 4, (bottom + 1) * width * 4);
    return pool.call('sobel', { pixels, width, from: top - first, to: bottom - first }, { transfer: [pixels.buffer] });
  }

  const tops = Array.from({ length: Math.ceil(height / ROWS_IN_A_STRIP) }, (_, index) => index * ROWS_IN_A_STRIP);
  const edges = new Uint8ClampedArray(width * height);
  let filled = 0;
  for await (const strip of mapInOrder(tops, findEdges, { ahead: 2 * pool.size })) {
    edges.set(strip, filled);
    filled += strip.length;
  }
  return edges;
}
