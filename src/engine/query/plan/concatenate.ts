// One object from many, or one string from many, by joining their texts.
import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import { call, type Expression, json, type Steps, stringOf } from '../../jq/shared/expression.ts';
import { eachRecord } from './each-record.ts';
import { type Chunk, evaluate, type Job, type Lines } from './job.ts';
import { allOrNothing, concatenated, encode } from './lines.ts';
import { itemsOf } from './list.ts';
import { distinctMembers, hasRepeatedKeys } from './members.ts';
import type { Produce } from './on-each-line.ts';
import { withSpool } from './spool.ts';
import type { List, Located } from './value.ts';

/** The lines without their first and last bytes, between one opening and one closing. */
async function* spliced(lines: Lines, [opening, closing]: string, separator: string, skipsEmpty: boolean): Lines {
  const between = encode(separator);
  let isAtLineStart = true;
  let hasBegun = false;
  let isSeparatorDue = false;
  /** The last byte so far, which is dropped if the line ends after it. */
  let last: number | undefined;
  yield encode(opening ?? '');
  for await (const chunk of lines) {
    const parts: Chunk[] = [];
    for (let at = 0; at < chunk.length; ) {
      if (isAtLineStart) {
        [isAtLineStart, isSeparatorDue] = [false, hasBegun];
        at++;
      }
      const lineEnd = chunk.indexOf(LINE_FEED, at);
      const text = chunk.subarray(at, lineEnd < 0 ? chunk.length : lineEnd);
      const inside =
        text.length === 0 ? [] : [...(last === undefined ? [] : [Uint8Array.of(last)]), text.subarray(0, -1)];
      if (!skipsEmpty || inside.some(({ length }) => length > 0)) {
        parts.push(...(isSeparatorDue ? [between] : []), ...inside);
        [isSeparatorDue, hasBegun] = [false, true];
      }
      last = lineEnd < 0 ? (text.at(-1) ?? last) : undefined;
      isAtLineStart = lineEnd >= 0;
      at += text.length + 1;
    }
    const bytes = concatenated(parts.map((part) => (part === between ? part.slice() : part)));
    if (bytes.length > 0) yield bytes;
  }
  yield encode(`${closing}\n`);
}

/** Runs the steps on the one line that `produce` gives. */
function onLine(job: Job, produce: Produce, use: (value: Located) => Lines): Lines {
  return withSpool(job, async function* (spool) {
    await spool.writeAll(produce({ ...job, intermediate: true }));
    const document = await spool.open();
    if (document) yield* use({ document, node: document.root, path: [] });
  });
}

/** Runs the steps on the sum of some objects, no two of which have a key in common. */
export function onDistinctObjects(job: Job, steps: Steps, objects: Produce): Lines {
  const produce: Produce = (job) => spliced(objects(job), '{}', ',', true);
  return steps.length === 0
    ? allOrNothing(job, produce(job))
    : onLine(job, produce, (sum) => evaluate(job, steps, sum));
}

/** Runs the steps on the sum of any objects. */
export function onObjects(job: Job, steps: Steps, objects: Produce): Lines {
  return onLine(
    job,
    (job) => spliced(objects(job), '{}', ',', true),
    async function* (sum) {
      const isRepeated = await hasRepeatedKeys(job, sum);
      yield* isRepeated ? onDistinctObjects(job, steps, (job) => distinctMembers(job, sum)) : evaluate(job, steps, sum);
    },
  );
}

/** A list's items, with those of each batch made into one. */
export function combined(list: List, combine: Expression): Produce {
  return (job) => (list.order ? itemsOf(job, list) : eachRecord(job, list.steps, list.records, { combine }));
}

/** Runs the steps on the strings of a list, joined. */
export function onStrings(job: Job, steps: Steps, strings: List, separator = json('""')): Lines {
  const lines = combined(strings, call('join', separator));
  const produce: Produce = (job) => spliced(lines(job), '""', JSON.stringify(stringOf(separator)).slice(1, -1), false);
  return steps.length === 0
    ? allOrNothing(job, produce(job))
    : onLine(job, produce, (text) => evaluate(job, steps, text));
}
