import type { InputOf } from '../../../pool/types.ts';
import { decodeHead, decodeText } from '../../document/strings.ts';
import { locateMembers, readStretches } from '../../edit/worker/look-around.ts';
import { layOutValues } from '../../edit/worker/write-values.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { isSameValue } from '../shared/same-value.ts';
import { listChildren } from './list-children.ts';
import { readAhead } from './read-ahead.ts';

const SHOWN_BYTES = 400;

export const readBytes = ({ source, span }: { source: Source; span: Span }) => readSpan(source, span);

/** The start of a value's text, unless it means the same as `json`. */
export async function findDifference({ source, span, json }: { source: Source; span: Span; json: string }) {
  const bytes = await readSpan(source, span);
  return isSameValue(decodeText(bytes), json) ? undefined : decodeHead(bytes.subarray(0, SHOWN_BYTES));
}

const smallTasks = { locateMembers, readStretches, layOutValues, listChildren, readBytes, findDifference };

export type SmallTask = keyof typeof smallTasks;
export type SmallCall = { [Name in SmallTask]: { name: Name; input: InputOf<(typeof smallTasks)[Name]> } }[SmallTask];

/** All that a call reads. */
function extentOf({ input }: SmallCall): Span | undefined {
  if ('batch' in input) return input.batch;
  if ('span' in input) return input.span;
  if (!('spans' in input)) return undefined;
  const join = (a: Span, b: Span) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) });
  return input.spans.reduce(join);
}

/** Many calls for the cost of one message, with their results in order. */
export async function runTogether(calls: readonly SmallCall[]): Promise<unknown[]> {
  const readers = new Map<Source, ReturnType<typeof readAhead>>();
  function readerOf(source: Source) {
    const extentIn = (call: SmallCall) =>
      'source' in call.input && call.input.source === source ? extentOf(call) : undefined;
    const reader = readers.get(source) ?? readAhead(source, calls.map(extentIn));
    readers.set(source, reader);
    return reader;
  }

  const results: unknown[] = [];
  for (const [at, { name, input }] of calls.entries()) {
    const held = 'source' in input ? { ...input, source: await readerOf(input.source)(at) } : input;
    results.push(await smallTasks[name](held as never));
  }
  return results;
}
