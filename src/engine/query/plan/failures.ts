import { LIMITS, mebibytes } from '../../document/limits.ts';
import { formatPath } from '../../document/path-syntax.ts';
import { QueryError } from '../shared/query-error.ts';
import type { Failure, Outcome } from '../worker/evaluation.ts';
import type { Job } from './job.ts';
import type { Records } from './value.ts';

export type OnFailure = (error: QueryError, count: number) => void;

export function isRuntimeError(error: unknown): error is QueryError {
  return error instanceof QueryError && error.kind === 'runtime';
}

/** jq's error, with the record's path if it has one in the user's document. */
function recordError(job: Job, { message, thrown, position }: Failure, records?: Records): QueryError {
  const isPlaced = records && records.document === job.document && !records.alone && records.node.kind !== 'object';
  const where =
    isPlaced && records.path ? ` (at ${formatPath([...records.path, position + (records.before ?? 0)])})` : '';
  return new QueryError('runtime', message + where, { reason: message, thrown });
}

/** Throws if the task's program halted, or failed with nobody to hear of it. Call it once the results are used. */
export function settle(job: Job, { failure, halt }: Outcome, records?: Records, onFailure?: OnFailure): void {
  if (failure) {
    const error = recordError(job, failure, records);
    if (!onFailure) throw error;
    onFailure(error, failure.count);
  }
  if (halt) throw new QueryError('halt', halt.text, { status: halt.status });
}

/** As in jq, an error ends the work on one top-level value, and the next is still read. The first error is told. */
export function withOtherFailures(first: QueryError, count: number): QueryError {
  if (count === 1) return first;
  const others = count === 2 ? '1 more record' : `${(count - 1).toLocaleString('en')} more records`;
  const { reason, thrown } = first;
  return new QueryError('runtime', `${first.message}. The program failed on ${others} too.`, { reason, thrown });
}

export function assertLoadable(bytes: number): void {
  if (bytes <= LIMITS.valueBytes) return;
  throw new QueryError(
    'too-large',
    `This program needs a value of ${mebibytes(bytes)} or more in memory at once, and the limit is ` +
      `${mebibytes(LIMITS.valueBytes)}. Cut that value down first, or go through it with \`.[]\`, \`map\` or \`reduce\`.`,
  );
}
