import { countUpTo } from '../../../common/count-up-to.ts';
import type { CallContext } from '../../../pool/types.ts';
import type { NoticeKind, Rewriting } from '../../document/findings.ts';
import { decodeText } from '../../document/strings.ts';
import type { RewrittenText } from '../../input/origin.ts';
import { inspect } from '../../input/worker/inspect/inspect.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { type Draft, draftSource, isKept, lengthOf, mapRuns, runsOf, withMarkFirst } from '../shared/draft.ts';
import { UnwritableEditError } from '../shared/unwritable-edit-error.ts';
import { fromByteText, toByteText } from './byte-text.ts';
import { habitsOf, literalSpelling } from './literal-spelling.ts';
import { logSpelling } from './log-spelling.ts';
import { readBack } from './read-back.ts';
import { AS_IT_IS, ESCAPED_BYTES, type Spelling } from './spelling.ts';
import { surveyEdits } from './survey-edits.ts';
import { type Changed, RunTracer } from './trace-runs.ts';
import { type Correction, corrected, TupleCheck } from './tuples.ts';

export interface TraceRequest {
  readonly layer: RewrittenText;
  /** What the layer was rewritten as, and the draft over that. */
  readonly json: Source;
  readonly draft: Draft;
  readonly encoding: string;
  readonly notices: readonly NoticeKind[];
}

const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const LOG_HEAD_BYTES = 2 ** 18;

const FORMS: Record<Rewriting, string> = {
  colors: 'text with colour codes',
  prefixes: 'a log with text before each record',
  literals: 'this file’s dialect',
  'escaped-bytes': 'UTF-8 that is escaped byte by byte',
};

async function spellingFor({ layer: { settings }, encoding, notices }: TraceRequest) {
  const habits = settings.rewriting === 'literals' ? await habitsOf(settings.source, notices) : undefined;
  let spelling: Spelling = settings.rewriting === 'escaped-bytes' ? ESCAPED_BYTES : AS_IT_IS;
  if (settings.rewriting === 'prefixes') spelling = logSpelling(encoding);
  return { spelling: habits ? literalSpelling(habits) : spelling, isPython: habits?.isPython === true };
}

function editFinder(draft: Draft): (span: Span) => boolean {
  let offset = 0;
  const joins = Array.from(runsOf(draft), (run) => (offset += lengthOf(run)));
  return ({ start, end }) => countUpTo(joins, end) > countUpTo(joins, start);
}

/** Rejects unless the traced draft reads as the edited JSON. Gives what Python would want otherwise. */
async function check(
  { layer, json, draft }: TraceRequest,
  { traced, changed, isPython }: { traced: Draft; changed: readonly Changed[]; isPython: boolean },
  { signal, progress }: Pick<CallContext<number>, 'signal' | 'progress'>,
): Promise<Correction[]> {
  const settings = { ...layer.settings, source: draftSource(traced, layer.settings.source) };
  const [edited, hasEditIn] = [draftSource(draft, json), editFinder(traced)];
  const corrections = new Map<number, Correction>();
  for (const stretch of changed) {
    const tuples = isPython ? new TupleCheck(hasEditIn) : undefined;
    const difference = await readBack(settings, edited, stretch, (block) => {
      signal.throwIfAborted();
      progress(block.start / settings.source.size);
      tuples?.add(block);
    });
    if (difference) {
      const near = decodeText(difference).replaceAll('\ufffd', '').trim();
      throw new UnwritableEditError(`The edit near “${near}” cannot be written in ${FORMS[settings.rewriting]}.`);
    }
    for (const correction of tuples?.corrections ?? []) corrections.set(correction.start, correction);
  }
  return [...corrections.values()].sort((a, b) => a.start - b.start);
}

/** A log is known by its first lines. If too few of them have a prefix now, those that do would read as damage. */
async function checkIsLog({ layer, json, draft }: TraceRequest, traced: Draft): Promise<void> {
  const source = draftSource(traced, layer.settings.source);
  const found = await inspect({ source, isDecoded: true });
  if (found.is === 'text' && found.rewritings.includes('prefixes')) return;
  const head = { start: 0, end: LOG_HEAD_BYTES };
  const [written, read] = [await readSpan(source, head), await readSpan(draftSource(draft, json), head)];
  const hasPrefixes = /^\{"@prefix":/m.test(toByteText(read)) && !/^\{"@prefix":/m.test(toByteText(written));
  if (!hasPrefixes && source.size <= LOG_HEAD_BYTES) return;
  throw new UnwritableEditError('Too few of the first lines would have a prefix for this to be read as a log again.');
}

/** The same draft over the text as it was written, with its new text in that dialect. Rejects with an `UnwritableEditError`. */
export async function traceDraft(given: TraceRequest, { signal, progress }: CallContext<number>) {
  const { layer } = given;
  const { spelling, isPython } = await spellingFor(given);
  const { normalize } = spelling;
  const draft = mapRuns(given.draft, given.draft.firstAdded, (run) =>
    isKept(run) || !normalize ? run : fromByteText(normalize(toByteText(run))),
  );
  const request = { ...given, draft };
  const half = (from: number) => ({ signal, progress: (fraction: number) => progress(from + fraction / 2) });

  const { traced, changed } = new RunTracer(layer, await surveyEdits(layer, draft, half(0)), spelling).trace(draft);
  const corrections = await check(request, { traced, changed, isPython }, half(0.5));
  if (layer.settings.rewriting === 'prefixes') await checkIsLog(request, traced);
  const hasMark = toByteText(await readSpan(layer.written, { start: 0, end: 3 })) === BYTE_ORDER_MARK;
  return { draft: withMarkFirst(corrected(traced, corrections), hasMark ? BYTE_ORDER_MARK.length : 0), isPython };
}
