import { IN_STRING, STREAM } from '../../kernel/assembly/codes.ts';
import type { JsonDocument } from '../json-document.ts';
import { LIMITS, LimitError } from '../limits.ts';
import { InputError } from './errors.ts';
import { explainEnd, explainFault } from './explain-fault.ts';
import type { Indexing } from './indexing.ts';
import type { TextInspection } from './inspect/inspect.ts';
import { Repairer } from './repair/repairer.ts';
import { withinLine } from './surroundings.ts';
import { encodingName, encodingOf } from './unpack/encodings.ts';
import { chooseMember, nextLayer, unpackLayer } from './unpack/layers.ts';
import type { Unpacked, Wrapping } from './unpack/unpack.ts';

/** Enough of a packed source to show its first rows, and to tell whether the rest is worth unpacking. */
const PREVIEW_BYTES = 2 ** 20;

/** Ends a strict opening that stopped short. */
export async function reportFault(indexing: Indexing): Promise<JsonDocument> {
  const { engine, text, fault, builder, findings, signal } = indexing;
  const inspection = await engine.call('inspect', { source: text, isDecoded: false }, { signal });
  for (const { place, around } of await indexing.survey([fault?.offset ?? text.size])) {
    const { carry, kinds } = builder.state;
    let cause = fault ? explainFault(fault, around.after) : explainEnd(kinds[0] ?? STREAM, (carry & IN_STRING) > 0);
    if (inspection.is === 'packed') cause = `This is ${inspection.packing} data, not JSON text.`;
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
  if (!indexing.isSound && !indexing.options.partial) {
    throw new InputError(indexing.findings.problems[0] ?? 'The document is empty.');
  }
}

/** Indexes the text, or else says what it is wrapped in. */
async function readOrIdentify(indexing: Indexing): Promise<Wrapping | undefined> {
  const { engine, text: source, builder, findings, options, signal } = indexing;
  const isDecoded = findings.format.encoding !== 'utf-8';
  const inspection = await engine.call('inspect', { source, isDecoded }, { signal });
  if (inspection.is === 'packed') {
    if (inspection.packing !== 'zip') return { packing: inspection.packing };
    // An archive lists its files at its end.
    return options.partial ? undefined : chooseMember(indexing);
  }

  const chosen = options.encoding ? encodingOf(options.encoding) : undefined;
  const encoding = chosen ?? (inspection.is === 'encoded' ? inspection.encoding : 'utf-8');
  if (!isDecoded && encoding !== 'utf-8') return { encoding };
  if (inspection.is !== 'text') throw new InputError(`This is ${encodingName(inspection.encoding)}, not UTF-8.`);

  await readText(indexing, inspection);
  const badBytes = builder.badBytes.count;
  if (badBytes === 0 || chosen || inspection.hasByteOrderMark) return undefined;
  const request = { source: indexing.document.source, badBytes };
  return (await engine.call('isLegacyText', request, { signal })) ? { encoding: 'windows-1252' } : undefined;
}

/** Shows the start of a large source while the rest is unpacked, and refuses it at once if that is no JSON. */
async function preview(outer: Indexing, wrapping: Wrapping): Promise<void> {
  const head = await unpackLayer(outer, wrapping, PREVIEW_BYTES);
  const options = { ...outer.options, partial: true, onUnpack: undefined };
  await peel(await nextLayer(outer, wrapping, head, options), false);
}

async function peel(outermost: Indexing, withPreview: boolean): Promise<JsonDocument> {
  let indexing = outermost;
  let breakage: Unpacked['breakage'];
  try {
    for (let wrapping = await readOrIdentify(indexing); wrapping; wrapping = await readOrIdentify(indexing)) {
      if ('packing' in wrapping && indexing.findings.format.containers.length === LIMITS.containers) {
        throw new LimitError(`This file is packed more than ${LIMITS.containers} times over, which is the limit.`);
      }
      const isShown = indexing.builder.offset > PREVIEW_BYTES;
      if (withPreview && !isShown && indexing.text.size > PREVIEW_BYTES) await preview(indexing, wrapping);
      const unpacked = await unpackLayer(indexing, wrapping);
      breakage ??= unpacked.breakage;
      indexing = await nextLayer(indexing, wrapping, unpacked, indexing.options);
    }
  } catch (error) {
    // That nothing can be read of a broken archive is the archive's fault.
    throw breakage && error instanceof InputError ? new InputError(breakage) : error;
  }

  const { findings, text, options } = indexing;
  for (const { place, around } of await indexing.survey(breakage && !options.partial ? [text.size] : [])) {
    findings.problems.splice(LIMITS.problems - 1);
    findings.problems.push({ ...place, cause: breakage ?? '', excerpt: withinLine(around) });
    findings.problemCount++;
  }
  return indexing.finish();
}

/** Opens a source that is not plain JSON in UTF-8: unpacks it, decodes it, and repairs the text, as each is needed. */
export const interpret = (indexing: Indexing) => peel(indexing, true);
