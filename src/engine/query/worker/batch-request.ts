import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import { IDENTITY, pipe, type Steps } from '../../jq/shared/expression.ts';
import { contains } from '../../jq/shared/parts.ts';
import { type Compiled, compile, type Effect } from './compile/compile.ts';
import type { BatchInput } from './load-batch.ts';

export interface BatchRequest extends BatchInput {
  readonly steps: Steps;
  readonly effects: readonly Effect[];
  /** How many cells each group has. */
  readonly cellCount?: number;
  /** Rises from one batch of a job to the next. */
  readonly serial?: number;
  /** The results will be read again by the same query, so they need not be strict JSON. */
  readonly intermediate?: boolean;
  /** An error ends only its own record, as it does for a top-level value. */
  readonly goesOn?: boolean;
}

/** Regular expressions are loaded only for a program that has one. */
export async function compileRequest(kernel: QueryKernel, { steps, effects }: BatchRequest): Promise<Compiled> {
  const program = pipe(...steps, ...effects.map(({ of = IDENTITY }) => of));
  const hasPattern = contains(program, (part) => part.type === 'call' && part.name === 'test');
  return compile(kernel, steps, effects, hasPattern ? (await import('./compile/matcher.ts')).matcherFor : undefined);
}
