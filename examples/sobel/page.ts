import { createPool, defaultPoolSize } from 'lode-json/pool';
import { sobelInStrips } from './in-strips.ts';
import { drawEdges, drawFile, drawSample } from './pictures.ts';
import { sobel } from './sobel.ts';
import type { Functions } from './worker.ts';

const find = <Found extends HTMLElement>(selector: string) => document.querySelector(selector) as Found;
const [button, picker] = [find<HTMLButtonElement>('button'), find<HTMLInputElement>('input')];
const [chart, status] = [find<HTMLTableElement>('table'), find('[role=status]')];
const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

const pool = createPool<Functions>({
  spawn: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
});
let image = drawSample(find('#image'));

/** Adds a bar to the chart. */
async function timed<Result>(label: string, work: () => Result): Promise<Awaited<Result>> {
  status.textContent = `${label}…`;
  await painted();
  const start = performance.now();
  const result = await work();
  const ms = Math.ceil(performance.now() - start);
  chart.style.setProperty('--slowest', `${Math.max(ms, Number(chart.style.getPropertyValue('--slowest')))}`);
  chart.insertRow().innerHTML = `<th scope="row">${label}</th><td><div style="--ms: ${ms}"></div></td><td>${ms} ms</td>`;
  return result;
}

async function compare(): Promise<string> {
  const { data: pixels, width, height } = image;
  chart.replaceChildren();
  chart.removeAttribute('style');

  const serial = await timed('Main thread', () => sobel({ pixels, width, from: 0, to: height }));
  for (let size = 1; size <= defaultPoolSize(); size++) {
    pool.resize(size);
    // A small image first, so that starting a worker is not timed.
    await sobelInStrips(pool, new ImageData(1024, 1024));
    const edges = await timed(size === 1 ? '1 worker' : `${size} workers`, () => sobelInStrips(pool, image));
    if (edges.some((edge, at) => edge !== serial[at])) return `With ${size} workers, the result differs.`;
    if (size === defaultPoolSize()) await drawEdges(find('#edges'), edges, width);
  }
  return `All ${width} × ${height} pixels are the same in every run.`;
}

async function run(file?: File): Promise<void> {
  button.disabled = picker.disabled = true;
  try {
    if (file) image = await drawFile(find('#image'), file);
    status.textContent = await compare();
  } catch (error) {
    status.textContent = (error as Error).message;
  }
  button.disabled = picker.disabled = false;
}

button.addEventListener('click', () => run());
picker.addEventListener('change', () => run(picker.files?.[0]));
