import type { Rewriting } from '../document/findings.ts';
import { chooseMember } from './choose-member.ts';
import { BYTE_ORDER_MARK_BYTES, type Indexing } from './indexing.ts';
import { Repairer } from './repairer.ts';
import { ESCAPED_UTF8, encodingName, encodingOf, nameEncodings } from './shared/encodings.ts';
import { EMPTY_DOCUMENT, InputError } from './shared/input-errors.ts';
import type { Parts, Rewrite, Wrapping } from './shared/wrapping.ts';
import type { Inspection, TextInspection } from './worker/inspect/inspect.ts';

async function inspect(indexing: Indexing): Promise<Inspection> {
  const { engine, text: source, findings, options, original, signal } = indexing;
  if (options.piece) return options.piece.inspection;
  // A log that has been rewritten is JSON Lines, however few records its head has.
  if (indexing.isRewrittenBy('prefixes'))
    return { is: 'text', framing: 'lines', hasByteOrderMark: false, rewritings: [] };
  const isDecoded = findings.format.encoding !== 'utf-8' || original !== undefined;
  return engine.call('inspect', { source, isDecoded, isPartial: options.partial }, { signal });
}

/** Indexes and repairs a text in UTF-8, or else says how it must be rewritten first. */
async function readText(indexing: Indexing, inspection: TextInspection): Promise<Rewrite | undefined> {
  const { refusal, framing, httpHeaders, wrapper = [], hasByteOrderMark, rewritings } = inspection;
  await indexing.advance();
  if (indexing.isSound) return undefined;
  if (refusal) throw new InputError(refusal);
  const around = httpHeaders ? [httpHeaders, ...wrapper] : wrapper;
  if (httpHeaders) await indexing.tell('http-headers', httpHeaders.start);
  if (wrapper[0]) await indexing.tell('wrapper', wrapper[0].start);
  const rewrite = (rewriting: Rewriting) => {
    const hasMark = hasByteOrderMark && !indexing.options.piece?.hasValuesBefore;
    return { rewriting, framing, blanks: hasMark ? [{ start: 0, end: BYTE_ORDER_MARK_BYTES }, ...around] : around };
  };
  const due = rewritings.find((rewriting) => !indexing.isRewrittenBy(rewriting));
  if (due) return rewrite(due);

  const repairer = new Repairer(indexing, framing);
  if (around.length > 0) await repairer.unwrap(around);
  return (await repairer.run()) && rewrite('literals');
}

const isUnreadable = ({ isSound, options }: Indexing) => !isSound && !options.partial && !options.piece;

/** The encoding that a text which has been read as UTF-8 is in, if it is another. */
async function findLegacyEncoding(indexing: Indexing): Promise<Wrapping | undefined> {
  const { engine, builder, findings, options, signal } = indexing;
  const { count: badBytes, firstOffset } = builder.badBytes;
  // The second byte of a character may be a backslash, and then the record is damaged and its bytes are not counted.
  const garbled = findings.problems.find(({ excerpt }) => (excerpt.before + excerpt.after).includes('\ufffd'));
  const offset = badBytes > 0 ? firstOffset : garbled && (garbled.documentOffset ?? garbled.offset);
  if (offset === undefined) return undefined;
  const guesses = await engine.call('guessEncodings', { source: indexing.text, offset }, { signal });
  const [likeliest, ...others] = guesses;
  if (likeliest && isUnreadable(indexing)) return { encoding: likeliest, others };

  const request = { source: indexing.document.source, badBytes, charactersBefore: options.piece?.wideCharactersBefore };
  if (badBytes > 0 && (await engine.call('isLegacyText', request, { signal })))
    return { encoding: 'windows-1252', others: guesses };
  const message = `Some text is not UTF-8. It may be in another encoding: ${nameEncodings(guesses)}.`;
  if (likeliest) findings.notices.push({ kind: 'encoding', message, place: await indexing.placeOf(offset) });
  return undefined;
}

/** Indexes the text, or else says what it is wrapped in. */
export async function readOrIdentify(indexing: Indexing): Promise<Wrapping | Rewrite | Parts | undefined> {
  const { findings, options } = indexing;
  const inspection = await inspect(indexing);
  if (inspection.is === 'packed') {
    const { packing } = inspection;
    if (packing !== 'zip' && packing !== 'tar') return { packing };
    // Only at its end is it known which files an archive has.
    return options.partial ? undefined : chooseMember(indexing, packing);
  }

  const chosen = options.encoding ? encodingOf(options.encoding) : undefined;
  const found = inspection.is === 'encoded' ? inspection.encoding : 'utf-8';
  const encoding = !chosen || chosen === ESCAPED_UTF8 ? found : chosen;
  const isDecoded = findings.format.encoding !== 'utf-8';
  if (!isDecoded && encoding !== 'utf-8') return { encoding };
  if (inspection.is !== 'text') throw new InputError(`This is ${encodingName(inspection.encoding)}, not UTF-8.`);
  if (chosen === ESCAPED_UTF8 && !inspection.refusal && !indexing.isRewrittenBy('escaped-bytes')) {
    return { rewriting: 'escaped-bytes', framing: inspection.framing, blanks: [] };
  }

  const isKnown = chosen || isDecoded || inspection.hasByteOrderMark;
  const next = (await readText(indexing, inspection)) ?? (isKnown ? undefined : await findLegacyEncoding(indexing));
  if (!next && isUnreadable(indexing)) throw new InputError(findings.problems[0] ?? EMPTY_DOCUMENT);
  return next;
}
