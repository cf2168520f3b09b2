import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { megabytesOf, SAMPLE_INTERVAL_MS } from './memory.ts';

/** Times a program from its start to its end. What it prints is the answer, unless it is to be thrown away. */
export async function runProcess(
  program: string,
  args: readonly string[],
  { keepsOutput = true, status: wanted = 0 } = {},
) {
  const start = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', keepsOutput ? 'pipe' : 'ignore', 'inherit'] });
  let memory = 0;
  const sampler = setInterval(() => {
    memory = Math.max(memory, megabytesOf(child.pid ?? 0));
  }, SAMPLE_INTERVAL_MS);
  const ended = Promise.all([once(child, 'close'), child.stdout ? text(child.stdout) : undefined]);
  const [[status], answer] = await ended.finally(() => clearInterval(sampler));
  if (status !== wanted) throw new Error(`${program} ${args.join(' ')} ended with status ${status}.`);
  return { figures: { ms: performance.now() - start, memory: memory || Number.NaN }, answer };
}

export const runLode = (...args: string[]) => runProcess(process.execPath, ['dist/node/lode.js', ...args]);
