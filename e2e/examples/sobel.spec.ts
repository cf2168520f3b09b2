import { expect } from '../support/index.ts';
import { testExample } from './example.ts';

const test = testExample('sobel');

/** The filter as a textbook has it, on the whole image at once. */
function plainSobel(pixels: number[], width: number, height: number): number[] {
  const clamp = (value, size) => Math.min(Math.max(value, 0), size - 1);
  const grey = (x, y) => {
    const at = 4 * (clamp(y, height) * width + clamp(x, width));
    return (77 * pixels[at] + 150 * pixels[at + 1] + 29 * pixels[at + 2]) >> 8;
  };
  return Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    let [across, down] = [0, 0];
    for (const side of [-1, 0, 1]) {
      across += (side ? 1 : 2) * (grey(x + 1, y + side) - grey(x - 1, y + side));
      down += (side ? 1 : 2) * (grey(x + side, y + 1) - grey(x + side, y - 1));
    }
    return Math.min(Math.round(Math.hypot(across, down)), 255);
  });
}

test('strips across the pool give exactly the serial result, on the 6K sample and on a picked image', async ({
  page,
}) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
  await page.goto('./');
  await page.getByRole('button', { name: 'Find the edges' }).click();
  await expect(page.getByRole('status')).toHaveText('All 6144 × 3456 pixels are the same in every run.', {
    timeout: 90_000,
  });
  await expect(page.getByRole('row')).toHaveText([/^Main thread\d+ ms/, /^1 worker\d+ ms/, /^2 workers\d+ ms/]);

  // Noise shows any seam, and this height leaves a last strip of one row.
  const [width, height] = [37, 257];
  const pixels = Array.from({ length: width * height * 4 }, (_, at) => (at % 4 === 3 ? 255 : (at * at) % 61));
  const png = await page.evaluate(
    ({ pixels, width, height }) => {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(pixels), width), 0, 0);
      return canvas.toDataURL().split(',')[1];
    },
    { pixels, width, height },
  );
  const pick = (buffer) =>
    page.getByLabel('Use your own image').setInputFiles({ name: 'noise.png', mimeType: 'image/png', buffer });
  await pick(Buffer.from(png, 'base64'));
  await expect(page.getByRole('status')).toHaveText('All 37 × 257 pixels are the same in every run.');
  const drawn = await page
    .getByRole('img', { name: 'Its edges' })
    .evaluate((canvas: HTMLCanvasElement) => [
      ...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data,
    ]);
  expect(drawn.filter((_, at) => at % 4 === 0)).toEqual(plainSobel(pixels, width, height));

  await pick(Buffer.from('no image'));
  await expect(page.getByRole('status')).toContainText('could not be decoded');
});
