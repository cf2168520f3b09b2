import { formatPath } from '../../document/path-syntax.ts';
import { QueryError } from '../shared/query-error.ts';
import type { Failure } from '../worker/run-batch.ts';
import type { Job } from './job.ts';
import type { Records } from './value.ts';

export function isRuntimeError(error: unknown): error is QueryError {
  return error instanceof QueryError && error.kind === 'runtime';
}

/** jq's error, with the record's path if it has one in the user's document. */
export function recordError(job: Job, { document, node, path, alone }: Records, failure: Failure): QueryError {
  const isPlaced = document === job.document && path && !alone && node.kind !== 'object';
  const where = isPlaced ? ` (at ${formatPath([...path, failure.position])})` : '';
  return new QueryError('runtime', failure.message + where, { reason: failure.message });
}

/** As in jq, an error ends the work on one top-level value, and the next is still read. The first error is told. */
export function withOtherFailures(first: QueryError, count: number): QueryError {
  if (count === 1) return first;
  const others = count === 2 ? '1 more record' : `${(count - 1).toLocaleString('en')} more records`;
  return new QueryError('runtime', `${first.message}. The program failed on ${others} too.`, { reason: first.reason });
}
