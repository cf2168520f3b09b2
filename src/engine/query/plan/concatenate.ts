// One object from many, or one string from many, by joining their texts.

import { VIEW_MEMBER } from '../../../kernel/assembly/query/codes.ts';
import { call, type Expression, ITERATE, json, pipe, type Steps, stringOf } from '../../jq/shared/expression.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { lineFeedFinder } from '../shared/line-feeds.ts';
import { lend, lendParts, spend } from '../shared/spent-chunks.ts';
import { type Chunk, evaluate, type Job, type Lines, type Produce } from './job.ts';
import { concatenated, encode, heldBack } from './lines.ts';
import { childrenOf } from './records.ts';
import { hasRepeatedKeys } from './repeated-keys.ts';
import { withSpool } from './spool.ts';
import type { List, Located, Value } from './value.ts';

/** Up to this many parts of a chunk are passed on as they are, rather than copied into one. */
const FEW_PARTS = 4;
const NOTHING = new Uint8Array();

/** The lines without their first and last bytes, between one opening and one closing. */
async function* spliced(lines: Lines, [opening, closing]: string, separator: string, skipsEmpty: boolean): Lines {
  let isAtLineStart = true;
  let hasBegun = false;
  let isSeparatorDue = false;
  /** The last byte so far, which is dropped if the line ends after it. */
  let last: Chunk = NOTHING;
  yield encode(opening ?? '');
  for await (const chunk of lines) {
    const parts: Chunk[] = [];
    const nextLineFeed = lineFeedFinder(chunk);
    for (let at = 0; at < chunk.length; ) {
      if (isAtLineStart) [at, isSeparatorDue] = [at + 1, hasBegun];
      const lineEnd = nextLineFeed(at);
      const text = chunk.subarray(at, lineEnd < 0 ? chunk.length : lineEnd);
      const inside = text.length > 0 ? [last, text.subarray(0, -1)] : [];
      if (!skipsEmpty || inside.some(({ length }) => length > 0)) {
        parts.push(isSeparatorDue ? encode(separator) : NOTHING, ...inside);
        [isSeparatorDue, hasBegun] = [false, true];
      }
      isAtLineStart = lineEnd >= 0;
      if (isAtLineStart || text.length > 0) last = isAtLineStart ? NOTHING : text.slice(-1);
      at += text.length + 1;
    }
    const filled = parts.filter(({ length }) => length > 0);
    if (filled.length > FEW_PARTS) {
      yield* lend(concatenated(filled));
      spend(chunk);
    } else {
      yield* lendParts(chunk, filled);
    }
  }
  yield encode(`${closing}\n`);
}

/** The sum of the objects that an expression gives, as text in which keys may repeat. */
function sumOf(hint: Expression, objects: Expression, value: Value): Produce {
  return (job) => spliced(evaluate(job, [objects, hint], value), '{}', ',', true);
}

/** Runs the steps on the one line that `produce` gives. */
function onLine(job: Job, produce: Produce, use: (value: Located) => Lines): Lines {
  return withSpool(job, async function* (spool) {
    await spool.writeAll(produce({ ...job, intermediate: true, isHeldBack: true }));
    const document = await spool.open();
    if (document) yield* use({ document, node: document.root, path: [] });
  });
}

function onJoined(job: Job, steps: Steps, produce: Produce): Lines {
  return steps.length === 0 ? heldBack(job, produce) : onLine(job, produce, (all) => evaluate(job, steps, all));
}

/** Runs the steps on the sum of the objects that an expression gives, no two of which have a key in common. */
export function onDistinctObjects(job: Job, steps: Steps, objects: Expression, value: Value): Lines {
  return onJoined(job, steps, sumOf(call('_joined'), objects, value));
}

/** Runs the steps on an object as jq would have it: a repeated key has the last value, in the first place. */
export function withoutRepeats(job: Job, steps: Steps, object: Located): Lines {
  const members = jq`group_by(.[0]) | map([.[0][0], .[0][1], .[-1][2]]) | sort_by(.[1]) | .[] | {(.[0]): .[2]}`;
  return onDistinctObjects(job, steps, members, { records: childrenOf(object, VIEW_MEMBER), steps: [] });
}

/** The items of a list as an expression and its input. Their errors may come after some of them. */
function itemsIn(list: Value): [Expression, Value] {
  return 'records' in list && !list.order ? [pipe(ITERATE, ...list.steps), { ...list, steps: [] }] : [ITERATE, list];
}

/** Runs the steps on the sum of an array of objects. */
export function onObjects(job: Job, steps: Steps, objects: Value): Lines {
  return onLine(job, sumOf(call('_in_runs', call('_merge')), ...itemsIn(objects)), async function* (sum) {
    yield* ((await hasRepeatedKeys(job, sum)) ? withoutRepeats : evaluate)(job, steps, sum);
  });
}

/** Runs the steps on the strings of a list, joined. */
export function onStrings(job: Job, steps: Steps, strings: List, separator = json('""')): Lines {
  const [items, value] = itemsIn(strings);
  const between = JSON.stringify(stringOf(separator)).slice(1, -1);
  const program = [items, call('_in_runs', call('join', separator))];
  return onJoined(job, steps, (job) => spliced(evaluate(job, program, value), '""', between, false));
}
