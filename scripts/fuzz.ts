// Holds the kernel, the input layer and the jq planner to their references, on generated and mutated input.
//   npm run fuzz -- [--seconds 600] [--seed N] [--only TARGET]
// The work is done by a second process, so that a crash or an endless loop there can be reported with its seed.
import { fork } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { parseArgs } from 'node:util';

const CASES_PER_ROUND = 200;
/** A round takes a few seconds, and shrinking a failure a few more. */
const HANG_MS = 180_000;

const { values: options } = parseArgs({
  options: { seconds: { type: 'string', default: '600' }, seed: { type: 'string' }, only: { type: 'string' } },
});

await import('./build-kernel.ts');
const worker = fork('src/engine/testing/fuzz-process.ts');
const died = once(worker, 'exit').then(([status, signal]) => ({ failure: `It crashed (${signal ?? status}).` }));

function answer(): Promise<{ targets?: string[]; failure?: string }> {
  const message = once(worker, 'message', { signal: AbortSignal.timeout(HANG_MS) }).then(
    ([message]) => message,
    () => ({ failure: `It hung for ${HANG_MS / 1000} s.` }),
  );
  return Promise.race([message, died]);
}

async function fuzz(): Promise<string | undefined> {
  const { targets = [], failure } = await answer();
  const chosen = targets.filter((target) => target === (options.only ?? target));
  if (chosen.length === 0) return failure ?? `The targets are ${targets.join(', ')}.`;

  const firstSeed = Number(options.seed ?? randomInt(2 ** 30));
  const deadline = performance.now() + 1000 * Number(options.seconds);
  console.log(`Fuzzing ${chosen.join(', ')} for ${options.seconds} s, from seed ${firstSeed}.`);
  let rounds = 0;
  do {
    const seed = firstSeed + rounds++;
    for (const target of chosen) {
      worker.send({ target, seed, cases: CASES_PER_ROUND });
      const { failure } = await answer();
      if (failure) return `${failure}\n\nTo repeat it: npm run fuzz -- --only ${target} --seed ${seed} --seconds 0`;
    }
  } while (performance.now() < deadline);
  console.log(`No crash, hang or disagreement in ${rounds.toLocaleString('en')} rounds.`);
  return undefined;
}

const failure = await fuzz();
if (!failure) worker.disconnect();
else {
  worker.kill('SIGKILL');
  console.error(failure);
  process.exitCode = 1;
}
