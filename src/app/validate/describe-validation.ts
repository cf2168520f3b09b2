import { formatCount } from '../../common/format.ts';
import type { Validator } from './validator.ts';

interface Standing {
  readonly verdict: 'waiting' | 'unknown' | 'valid' | 'invalid';
  readonly text: string;
  readonly count: number;
}

/** It passes a document only if that is known of the version on show. */
export function describeValidation({ job, current }: Validator): Standing {
  const [{ is }, count] = [job.state.value, current.value?.validation.count];
  if (is === 'failed' || is === 'stopped') return { verdict: 'unknown', text: 'Not validated', count: 0 };
  if (count === undefined) return { verdict: 'waiting', text: 'Validating…', count: 0 };
  if (count === 0) return { verdict: 'valid', text: 'No violations', count };
  return { verdict: 'invalid', text: formatCount(count, 'violation'), count };
}
