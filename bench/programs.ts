// Everyday jq programs that do more than filter, as whole processes, beside native jq.
import { createHash } from 'node:crypto';
import { benchDocument } from './documents.ts';
import { runLode, runProcess } from './support/process.ts';
import { atLeast, megabytes, printTable, time } from './support/report.ts';
import { inTurn } from './support/rounds.ts';
import type { Scale } from './support/scale.ts';

/** For an array of earthquakes. Every version of jq spells their results as Lode does. */
const PROGRAMS = {
  csv: '.[] | [.id, .properties.place, .properties.sig] | @csv',
  split: '.[] | .properties.place | split(", ")[-1]',
  update: 'map(.properties.sig *= 2)',
  delete: 'map(del(.properties.detail))',
  reduce: 'reduce .[] as $quake ({}; .[$quake.properties.net] += 1)',
  variable: '(map(.properties.sig) | add / length) as $mean | map(select(.properties.sig > $mean)) | length',
  recurse: '.. | .code? // empty',
};

async function withDigest(running: ReturnType<typeof runProcess>) {
  const { figures, answer = '' } = await running;
  return { figures, answer: createHash('md5').update(answer).digest('hex') };
}

export async function benchPrograms({ rounds }: Scale): Promise<void> {
  const print = printTable('jq programs, as whole processes', [
    'Program',
    '`lode query`',
    'jq',
    'Faster (≥ 5×)',
    'Memory',
  ]);
  const { path } = benchDocument('nested', 'json', 200);
  for (const [name, program] of Object.entries(PROGRAMS)) {
    const { lode, jq } = await inTurn(rounds, {
      lode: () => withDigest(runLode('query', program, path)),
      jq: () => withDigest(runProcess('jq', ['-c', program, path])),
    });
    print(name, time(lode.ms), time(jq.ms), atLeast(jq.ms / lode.ms, 5), megabytes(lode.memory));
  }
}
