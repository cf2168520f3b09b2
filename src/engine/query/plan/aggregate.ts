import * as code from '../../../kernel/assembly/query/codes.ts';
import { type Expression, IDENTITY } from '../../jq/shared/expression.ts';
import type { Effect } from '../worker/compile/compile.ts';
import { GroupTable } from './group-table.ts';
import type { Job } from './job.ts';
import { scan } from './scan.ts';
import { Spool } from './spool.ts';
import type { List } from './value.ts';

/** One thing to work out for each group, from the values that `of` gives for its items. */
export interface Aggregate {
  /** One of the kernel's effects, from `COUNT` to `MAX_BY`. */
  readonly code: number;
  readonly of: Expression;
  /** With `SUM`, which hands over every number: the result is instead an array of these quantiles of them. */
  readonly fractions?: readonly number[];
}

function effectsFor(aggregate: Aggregate, operand: number): Effect[] {
  if (aggregate.code !== code.MIN_BY && aggregate.code !== code.MAX_BY)
    return [{ code: aggregate.code, of: aggregate.of, operand }];
  return [...keyEffects(aggregate.of), { code: aggregate.code, operand, of: IDENTITY }];
}

const keyEffects = (of: Expression): Effect[] => [{ code: code.KEY_VALUE, of }, { code: code.KEY_END }];

/** Aggregates a list by key, or as one group, in one pass. Undefined if the groups prove too many to hold. */
export async function aggregate(job: Job, list: List, key: Expression | undefined, aggregates: readonly Aggregate[]) {
  const table = new GroupTable(aggregates);
  const { engine, signal } = job;
  const { memoryBytes, heldNumbers, batchBytes } = job.sizes;
  // Each series of numbers takes about as much memory as a group does.
  const hashedGroups = job.sizes.hashedGroups / (1 + aggregates.filter(({ fractions }) => fractions).length);
  const numbers = new Spool(job);
  try {
    for await (const part of scan(job, list.records, {
      steps: list.steps,
      effects: [...(key ? keyEffects(key) : []), { code: code.GROUP }, ...aggregates.flatMap(effectsFor)],
      call: (request, signal) => engine.call('groupBatch', { ...request, cellCount: aggregates.length }, { signal }),
    })) {
      if (key && table.countIn(part) > hashedGroups) return undefined;
      const pairs = table.add(part);
      if (key && (table.size > hashedGroups || table.bytes > 4 * memoryBytes)) return undefined;
      if (pairs.length > 0) await numbers.write(pairs);
    }
    if (numbers.size === 0) return table;
    const request = { source: await numbers.finish(), series: table.series(), heldNumbers, batchBytes };
    table.quantiles = await engine.call('findQuantiles', request, { signal });
    return table;
  } finally {
    await numbers.close();
  }
}
