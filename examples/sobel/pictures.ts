function resized(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(canvas, { width, height }).getContext('2d', {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
}

/** A sunflower's spiral of seeds, at 6K. */
export function drawSample(canvas: HTMLCanvasElement): ImageData {
  const [width, height] = [6144, 3456];
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  const context = resized(canvas, width, height);
  context.fillStyle = '#10222b';
  context.fillRect(0, 0, width, height);
  for (let seed = 1; seed < 900; seed++) {
    const [distance, angle] = [120 * Math.sqrt(seed), seed * goldenAngle];
    const [x, y] = [width / 2 + distance * Math.cos(angle), height / 2 + distance * Math.sin(angle)];
    context.fillStyle = `oklch(${82 - seed / 30}% 0.15 ${90 + seed / 4})`;
    context.beginPath();
    context.arc(x, y, 50 + distance / 70, 0, 2 * Math.PI);
    context.fill();
  }
  return context.getImageData(0, 0, width, height);
}

export async function drawFile(canvas: HTMLCanvasElement, file: File): Promise<ImageData> {
  const bitmap = await createImageBitmap(file);
  const context = resized(canvas, bitmap.width, bitmap.height);
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height);
}

/** Shrinks a large picture with care: left to the page's own scaling, lines one pixel wide turn to specks. */
export async function drawEdges(canvas: HTMLCanvasElement, edges: Uint8ClampedArray, width: number): Promise<void> {
  const picture = new ImageData(width, edges.length / width);
  const pixels = new Uint32Array(picture.data.buffer);
  for (let at = 0; at < edges.length; at++) pixels[at] = 0xff000000 + 0x010101 * (edges[at] ?? 0);
  const bitmap = await createImageBitmap(picture, { resizeWidth: Math.min(width, 900), resizeQuality: 'high' });
  resized(canvas, bitmap.width, bitmap.height).drawImage(bitmap, 0, 0);
}
