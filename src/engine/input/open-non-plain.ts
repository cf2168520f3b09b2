import { IN_STRING, STREAM } from '../../kernel/assembly/scan/codes.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { LIMITS, LimitError } from '../document/limits.ts';
import { sliceSource } from '../source/source.ts';
import { headLayer, nextLayer } from './begin-inner-text.ts';
import { chooseMember } from './choose-member.ts';
import { explainEnd, explainFault } from './explain-syntax-fault.ts';
import type { Indexing } from './indexing.ts';
import { Repairer } from './repairer.ts';
import { passedInward, reportFlaws } from './report-container-flaws.ts';
import type { Flaw } from './shared/container-flaws.ts';
import { encodingName, encodingOf } from './shared/encodings.ts';
import { InputError } from './shared/input-errors.ts';
import { withinLine } from './shared/text-around.ts';
import type { Wrapping } from './shared/wrapping.ts';
import { Unpacking } from './unpacking.ts';
import type { TextInspection } from './worker/inspect/inspect.ts';

/** Enough of a text to show its first rows, and to tell whether the rest is worth unpacking. */
export const PREVIEW_BYTES = 2 ** 20;

/** Ends a strict opening that stopped short. */
export async function reportFault(indexing: Indexing): Promise<JsonDocument> {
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

async function readText(indexing: Indexing, { refusal, framing, wrapper }: TextInspection): Promise<void> {
  await indexing.advance();
  if (indexing.isSound) return;
  if (refusal) throw new InputError(refusal);
  const repairer = new Repairer(indexing, framing);
  if (wrapper) await repairer.unwrap(wrapper);
  await repairer.run();
  const { partial, piece } = indexing.options;
  if (!indexing.isSound && !partial && !piece) {
    throw new InputError(indexing.findings.problems[0] ?? 'The document is empty.');
  }
}

/** Indexes the text, or else says what it is wrapped in. */
async function readOrIdentify(indexing: Indexing): Promise<Wrapping | undefined> {
  const { engine, text: source, builder, findings, options, signal } = indexing;
  const isDecoded = findings.format.encoding !== 'utf-8';
  const inspection = options.piece?.inspection ?? (await engine.call('inspect', { source, isDecoded }, { signal }));
  if (inspection.is === 'packed') {
    const { packing } = inspection;
    if (packing !== 'zip' && packing !== 'tar') return { packing };
    // Only at its end is it known which files an archive has.
    return options.partial ? undefined : chooseMember(indexing, packing);
  }

  const chosen = options.encoding ? encodingOf(options.encoding) : undefined;
  const encoding = chosen ?? (inspection.is === 'encoded' ? inspection.encoding : 'utf-8');
  if (!isDecoded && encoding !== 'utf-8') return { encoding };
  if (inspection.is !== 'text') throw new InputError(`This is ${encodingName(inspection.encoding)}, not UTF-8.`);

  await readText(indexing, inspection);
  const badBytes = builder.badBytes.count;
  if (badBytes === 0 || chosen || inspection.hasByteOrderMark) return undefined;
  const request = { source: indexing.document.source, badBytes, charactersBefore: options.piece?.wideCharactersBefore };
  return (await engine.call('isLegacyText', request, { signal })) ? { encoding: 'windows-1252' } : undefined;
}

/**
 * Gives the inner layer its text. Plain JSON is indexed as it comes out. Anything else has to wait for the end, so its
 * start is opened apart: that shows rows meanwhile, and refuses at once what is no JSON.
 */
async function unwrap(outer: Indexing, wrapping: Wrapping, inner: Indexing): Promise<readonly Flaw[]> {
  const archiveFlaws = wrapping.flaw ? [{ cause: wrapping.flaw }] : [];
  if ('contents' in wrapping) {
    inner.grow(wrapping.contents);
    return archiveFlaws;
  }

  const { partial, encoding = 'utf-8' } = inner.options;
  const mayBeText = 'encoding' in wrapping || encodingOf(encoding) === 'utf-8';
  const unpacking = new Unpacking(outer, wrapping);
  let hasPreview = false;
  for await (const text of unpacking.texts()) {
    inner.grow(text, unpacking);
    if (mayBeText && !partial) await inner.advanceWhileGrowing();
    if (text.size < PREVIEW_BYTES || inner.isShown || hasPreview) continue;
    if (partial) break;
    hasPreview = true;
    await interpret(headLayer(inner, sliceSource(text, { start: 0, end: PREVIEW_BYTES })));
  }
  inner.grow(inner.text);
  return unpacking.flaws.length > 0 ? unpacking.flaws : archiveFlaws;
}

/** Opens a source that is not plain JSON in UTF-8: unpacks it, decodes it, and repairs the text, as each is needed. */
export async function interpret(outermost: Indexing): Promise<JsonDocument> {
  let indexing = outermost;
  let flaws: readonly Flaw[] = [];
  try {
    for (let wrapping = await readOrIdentify(indexing); wrapping; wrapping = await readOrIdentify(indexing)) {
      if ('packing' in wrapping && indexing.findings.format.containers.length === LIMITS.containers) {
        throw new LimitError(`This file is packed more than ${LIMITS.containers} times over, which is the limit.`);
      }
      const inner = await nextLayer(indexing, wrapping);
      flaws = [...flaws.map(passedInward), ...(await unwrap(indexing, wrapping, inner))];
      indexing = inner;
    }
  } catch (error) {
    // That nothing can be read of a broken archive is the archive's fault.
    throw flaws[0] && error instanceof InputError ? new InputError(flaws[0].cause) : error;
  }
  if (!indexing.options.partial) await reportFlaws(indexing, flaws);
  return indexing.finish();
}
