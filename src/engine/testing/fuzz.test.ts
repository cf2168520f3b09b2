import fc from 'fast-check';
import { test } from 'vitest';
import { casesFor, FUZZ_TARGETS } from './fuzz-targets.ts';
import { createInlineEngine } from './inline-engine.ts';

const engine = createInlineEngine();

test.each(Object.keys(FUZZ_TARGETS))('a short run of the fuzzer: %s', (target) =>
  fc.assert(FUZZ_TARGETS[target](engine), { seed: 7464, numRuns: casesFor(target, 100) }),
);
