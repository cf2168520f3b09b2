import { VIEW_TEXT } from '../../../kernel/assembly/query/codes.ts';
import { LIMITS } from '../../document/limits.ts';
import type { Row } from '../../document/node.ts';
import { pipe, type Steps, stepsOf } from '../../jq/shared/expression.ts';
import { lend } from '../shared/spent-chunks.ts';
import { isRuntimeError, type OnFailure } from './failures.ts';
import { hoisted } from './hoist.ts';
import { inParts } from './in-parts.ts';
import { type Chunk, evaluate, type Job, type Lines } from './job.ts';
import { encode } from './lines.ts';
import { onEachLine } from './on-each-line.ts';
import { recordAt, rowsOf } from './records.ts';
import { type Pass, scan } from './scan.ts';
import { heldBytes, holds, type Records } from './value.ts';

/** Where a variable is too large to load, the planner takes this many records one by one before it refuses. */
const MOST_TAKEN_SINGLY = 10_000;

async function* oneRecord(job: Job, steps: Steps, records: Records, row: Row, onFailure?: OnFailure): Lines {
  if (records.view === VIEW_TEXT) yield encode(`${JSON.stringify(row.key)}:`);
  try {
    yield* evaluate(job, steps, recordAt(records, row));
  } catch (error) {
    if (!onFailure || !isRuntimeError(error)) throw error;
    onFailure(error, 1);
  }
}

async function* inBatches(job: Job, steps: Steps, records: Records, onFailure?: OnFailure): Lines {
  const pass: Pass<{ bytes: Chunk; isBorrowed?: boolean }> = {
    steps,
    effects: [],
    call: (request, signal) =>
      inParts(job, (parts, options) => job.engine.call('linesOfBatch', { ...request, ...parts }, options), signal),
    async *onLargeRecord({ row }) {
      for await (const bytes of oneRecord(job, steps, records, row, onFailure)) yield { bytes, isBorrowed: true };
    },
    onFailure,
  };
  for await (const { bytes, isBorrowed } of scan(job, records, pass)) {
    if (bytes.length > 0) yield* isBorrowed ? [bytes] : lend(bytes);
  }
}

async function* singly(job: Job, steps: Steps, records: Records, onFailure?: OnFailure): Lines {
  for (const row of await rowsOf(job, records)) yield* oneRecord(job, steps, records, row, onFailure);
}

/** What the steps give for each record in turn. */
export async function* eachRecord(job: Job, written: Steps, records: Records, onFailure?: OnFailure): Lines {
  if (!holds(...written)) return yield* inBatches(job, written, records, onFailure);
  const count = records.to - records.from;
  if (count <= job.sizes.fewValues) return yield* singly(job, written, records, onFailure);
  const steps = stepsOf(await hoisted(job, pipe(...written)));
  const [bytes, first] = [heldBytes(steps), steps.findIndex((step) => holds(step))];
  if (bytes > LIMITS.valueBytes && count <= MOST_TAKEN_SINGLY) {
    yield* singly(job, steps, records, onFailure);
  } else if (first > 0 && bytes > job.sizes.recordBytes) {
    // The steps before a large variable may leave so few values that it need not be loaded.
    yield* onEachLine(job, steps.slice(first), (job) => inBatches(job, steps.slice(0, first), records));
  } else {
    yield* inBatches(job, steps, records, onFailure);
  }
}
