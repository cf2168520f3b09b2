import { IN_STRING, STREAM } from '../../kernel/assembly/scan/codes.ts';
import { LIMITS, LimitError } from '../document/limits.ts';
import { sliceSource } from '../source/source.ts';
import { headLayer, nextLayer, rewrittenLayer } from './begin-inner-text.ts';
import { explainEnd, explainFault } from './explain-syntax-fault.ts';
import type { IndexedDocument } from './indexed-document.ts';
import type { Indexing } from './indexing.ts';
import { NOTICES } from './notices.ts';
import type { RewrittenText } from './origin.ts';
import { readOrIdentify } from './read-or-identify.ts';
import { passedInward, reportFlaws } from './report-container-flaws.ts';
import { TextRewriting } from './rewriting.ts';
import type { Flaw } from './shared/container-flaws.ts';
import { ESCAPED_UTF8, encodingName, encodingOf } from './shared/encodings.ts';
import { InputError } from './shared/input-errors.ts';
import { withinLine } from './shared/text-around.ts';
import type { Parts, Rewrite, Wrapping } from './shared/wrapping.ts';
import { decoding, Unpacking } from './unpacking.ts';

/** Enough of a text to show its first rows, and to tell whether the rest is worth unpacking. */
export const PREVIEW_BYTES = 2 ** 20;

/** Ends a strict opening that stopped short. */
export async function reportFault(indexing: Indexing): Promise<IndexedDocument> {
  const { engine, text, fault, builder, findings, signal } = indexing;
  const inspection = await engine.call('inspect', { source: text, isDecoded: false }, { signal });
  for (const { place, around } of await indexing.survey([fault?.offset ?? text.size])) {
    const { carry, kinds } = builder.state;
    let cause = fault ? explainFault(fault, around.after) : explainEnd(kinds[0] ?? STREAM, (carry & IN_STRING) > 0);
    if (inspection.is === 'packed')
      cause = `This is ${inspection.packing} data, not JSON text. Strict reading unpacks nothing.`;
    if (inspection.is === 'encoded') cause = `This is ${encodingName(inspection.encoding)}, not UTF-8.`;
    if (inspection.is === 'text' && inspection.refusal && kinds.length === 1) cause = inspection.refusal;
    findings.problems.push({ ...place, cause, excerpt: withinLine(around) });
    findings.problemCount++;
  }
  return indexing.finish();
}

/**
 * Gives the inner layer its text. Plain JSON is indexed as it comes out. Anything else has to wait for the end, so its
 * start is opened apart: that shows rows meanwhile, and refuses at once what is no JSON.
 */
async function fill(inner: Indexing, unpacking: Unpacking, mayBeJson: boolean): Promise<readonly Flaw[]> {
  const { partial } = inner.options;
  let hasPreview = false;
  for await (const text of unpacking.texts()) {
    inner.grow(text, unpacking);
    if (inner.original && !partial) await inner.takeScanned(inner.original.scanned);
    if (mayBeJson && !partial) await inner.advanceWhileGrowing();
    if (text.size < PREVIEW_BYTES || inner.isShown || hasPreview) continue;
    if (partial) break;
    hasPreview = true;
    await interpret(headLayer(inner, sliceSource(text, { start: 0, end: PREVIEW_BYTES })));
  }
  inner.grow(inner.text);
  return unpacking.flaws;
}

async function unwrap(outer: Indexing, wrapping: Wrapping, inner: Indexing): Promise<readonly Flaw[]> {
  const archiveFlaws = wrapping.flaw ? [{ cause: wrapping.flaw }] : [];
  if ('contents' in wrapping) {
    inner.grow(wrapping.contents);
    return archiveFlaws;
  }
  const mayBeJson = 'encoding' in wrapping || encodingOf(inner.options.encoding ?? 'utf-8') === 'utf-8';
  const flaws = await fill(inner, new Unpacking(outer, decoding(outer, wrapping)), mayBeJson);
  return flaws.length > 0 ? flaws : archiveFlaws;
}

async function rewritten(outer: Indexing, rewrite: Rewrite): Promise<Indexing> {
  const work = new TextRewriting(outer, rewrite);
  const { rewriting } = rewrite;
  const inner = rewrittenLayer(work, rewriting);
  await fill(inner, new Unpacking(outer, work.produce, 'indexing'), true);
  const { notices } = inner.findings;
  if (rewriting === 'colors' || rewriting === 'prefixes')
    notices.push({ kind: rewriting, message: NOTICES[rewriting] });
  if (rewriting === 'escaped-bytes')
    notices.push({ kind: 'encoding', message: `The text is read as ${encodingName(ESCAPED_UTF8)}.` });
  // The others have quotes and keys like JSON5's.
  if (work.dialects.size > 1) work.dialects.delete('json5');
  for (const [kind, offset] of work.dialects)
    notices.push({ kind, message: NOTICES[kind], place: await outer.placeOf(offset) });
  return inner;
}

/** The files of an archive, which are all wanted. */
type Unopened = Parts & { readonly outer: Indexing };

/**
 * Opens a source that is not plain JSON in UTF-8: unpacks, decodes, rewrites and repairs it, as each is needed.
 * `first` is its outermost wrapping, if that is known.
 */
export async function interpret(outermost: Indexing, first?: Wrapping): Promise<IndexedDocument | Unopened> {
  let indexing = outermost;
  let flaws: readonly Flaw[] = [];
  try {
    for (let step = first ?? (await readOrIdentify(indexing)); step; step = await readOrIdentify(indexing)) {
      if ('parts' in step) return { ...step, flaws: [...flaws, ...(step.flaws ?? [])], outer: indexing };
      if ('rewriting' in step) {
        indexing = await rewritten(indexing, step);
        continue;
      }
      if ('packing' in step && indexing.findings.format.containers.length === LIMITS.containers) {
        throw new LimitError(`This file is packed more than ${LIMITS.containers} times over, which is the limit.`);
      }
      const inner = await nextLayer(indexing, step);
      flaws = [...flaws.map(passedInward), ...(await unwrap(indexing.asWritten, step, inner))];
      indexing = inner;
    }
  } catch (error) {
    // That nothing can be read of a broken archive is the archive's fault.
    throw flaws[0] && error instanceof InputError ? new InputError(flaws[0].cause) : error;
  }
  if (indexing.options.partial) return indexing.finish();
  const layers: RewrittenText[] = [];
  for (let layer = indexing.original; layer; layer = layer.outer.original) {
    await layer.reportPlainLines(indexing.findings);
    layers.unshift(layer.record);
  }
  indexing.document.origin = { encoded: indexing.asWritten.encoded, rewritten: layers, hasFlaws: flaws.length > 0 };
  await reportFlaws(indexing, flaws);
  return indexing.finish();
}
