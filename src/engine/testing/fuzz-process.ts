// The process that scripts/fuzz.ts watches. It is told a round, and answers when the round is over.
import fc from 'fast-check';
import { casesFor, FUZZ_TARGETS } from './fuzz-targets.ts';
import { createInlineEngine } from './inline-engine.ts';

const engine = createInlineEngine();

process.on('message', async ({ target, seed, cases }) => {
  const result = await fc.check(FUZZ_TARGETS[target](engine), {
    seed,
    numRuns: casesFor(target, cases),
    includeErrorInReport: true,
  });
  process.send({ failure: result.failed ? fc.defaultReportMessage(result) : undefined });
});
process.send({ targets: Object.keys(FUZZ_TARGETS) });
