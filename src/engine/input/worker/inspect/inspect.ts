import { LINE_FEED, SPACE } from '../../../../kernel/assembly/scan/bytes.ts';
import type { Packing, Rewriting } from '../../../document/findings.ts';
import { decodeHead } from '../../../document/strings.ts';
import { ByteWindow } from '../../../source/byte-window.ts';
import { readSpan } from '../../../source/read.ts';
import type { Source, Span } from '../../../source/source.ts';
import { EMPTY_DOCUMENT } from '../../shared/input-errors.ts';
import type { Framing } from '../../shared/repair-types.ts';
import { isLiteral } from '../literals/translate-literals.ts';
import { removeColors } from '../rewrite/remove-colors.ts';
import { framingOf, linesOf } from './framing.ts';
import { nameLanguage, nameText, YAML } from './name-text.ts';
import { countPrefixedLines } from './prefixed-lines.ts';
import { wrapperClosing, wrapperOpening } from './script-wrapper.ts';
import { nameBinaryFormat, packingOf, utf16Order } from './signatures.ts';

export interface TextInspection {
  readonly is: 'text';
  readonly framing: Framing;
  readonly hasByteOrderMark: boolean;
  /** What the head shows must be done to the text, in order. The framing is that of the outcome. */
  readonly rewritings: readonly Rewriting[];
  readonly httpHeaders?: Span;
  /** The wrapper before the JSON, and any after it. */
  readonly wrapper?: readonly Span[];
  /** Set if this is not JSON in any dialect: a sentence that names what it is. */
  readonly refusal?: string;
}

export type Inspection =
  | { readonly is: 'packed'; readonly packing: Packing }
  | { readonly is: 'encoded'; readonly encoding: string }
  | TextInspection;

/** The first bytes of a text that say anything about it. */
interface Head {
  readonly bytes: Uint8Array;
  readonly offset: number;
  readonly isCut: boolean;
}

const HEAD_BYTES = 2 ** 18;
/** Read when the head is too short to hold a few lines. */
const LONG_HEAD_BYTES = 2 ** 23;
const FEW_LINES = 4;
const TAIL_BYTES = 1024;
/** Fewer may start UTF-16, UTF-32 or some binary format. */
const RUN_OF_ZEROS = 4;

/** White space, a byte-order mark or a comment. */
const FILLER = /[ \t\r\n\ufeff]+|\/\/.*|\/\*[\s\S]*?\*\//y;
/** As `curl -i` prints them. A redirect or a proxy adds more responses. */
const HTTP_HEADERS = /^[\s\ufeff]*(?:HTTP\/\d(?:\.\d)? \d{3}.*\r?\n(?:[\w-]+:.*\r?\n)*\s*)+/;
/** On the first line, or before a record. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
const HAS_COLORS = /^\s*(?:\S.*)?\x1b[[\]]|\x1b\[[\d;]*m[^\n\x1b]*[{"]/;

function fillerLength(text: string): number {
  let length = 0;
  for (FILLER.lastIndex = 0; FILLER.test(text); ) length = FILLER.lastIndex;
  return length;
}

/** One character a byte, so that positions in it are offsets. Only a byte-order mark is kept, and padded. */
const asAscii = (bytes: Uint8Array) =>
  new TextDecoder('latin1').decode(bytes.subarray(0, HEAD_BYTES)).replace(/^\xef\xbb\xbf/, '\ufeff  ');

async function findWrapper(source: Source, { bytes, offset }: Head): Promise<Span[] | undefined> {
  const text = asAscii(bytes);
  const start = fillerLength(text);
  const length = wrapperOpening(text.slice(start));
  if (length === 0) return undefined;
  const tailStart = Math.max(0, source.size - TAIL_BYTES);
  const closing = wrapperClosing(asAscii(await readSpan(source, { start: tailStart, end: source.size })));
  const opening = { start: offset + start, end: offset + start + length };
  return closing ? [opening, { start: tailStart + closing.start, end: tailStart + closing.end }] : [opening];
}

type Findings = Omit<TextInspection, 'is' | 'hasByteOrderMark'>;

async function inspectBody(source: Source, head: Head): Promise<Findings> {
  const { bytes, isCut } = head;
  const whole = decodeHead(bytes);
  const text = whole.slice(fillerLength(whole));
  const lines = linesOf(text, isCut);
  const framing = framingOf(text, lines);
  const plain = { framing, rewritings: [] };

  const binaryFormat = nameBinaryFormat(bytes);
  if (binaryFormat) return { ...plain, refusal: binaryFormat };
  if (text === '') return isCut ? plain : { ...plain, refusal: EMPTY_DOCUMENT };
  const language = nameLanguage(text);
  const name = language ?? (framing === 'values' ? nameText(text, lines) : undefined);
  const prefixed = language || framing === 'sequence' ? 0 : countPrefixedLines(bytes, lines, framing === 'lines');
  const isLog = prefixed > (wrapperOpening(text) > 0 ? 1 : name === YAML ? lines.length / 3 : 0);
  if (isLog) return { framing: 'lines', rewritings: ['prefixes'] };

  // One odd line does not make JSON Lines another language, but markup often has lines of JSON in it.
  const isOpeningAlone = wrapperOpening(text) === lines[0]?.length;
  if (framing !== 'values' && !isOpeningAlone && !text.startsWith('<')) return plain;
  const wrapper = language ? undefined : await findWrapper(source, head);
  if (wrapper) return { ...plain, wrapper };
  // Inside brackets, a dialect is found where the JSON breaks off.
  const isBare = !/^[[{]/.test(text) && (isCut ? /^\(\s*[[{(]/.test(text) : isLiteral(bytes, 'values'));
  return isBare ? { framing: 'values', rewritings: ['literals'] } : { ...plain, refusal: name };
}

async function inspectHead(source: Source, head: Head): Promise<Findings> {
  const { bytes, offset, isCut } = head;
  const text = asAscii(bytes);
  if (HAS_COLORS.test(text)) {
    const { output } = removeColors(bytes, { framing: 'values', isLast: true });
    if (output.length < bytes.length) {
      const { framing, rewritings, refusal } = await inspectHead(source, { offset, isCut, bytes: output });
      return { framing, rewritings: ['colors', ...rewritings], refusal };
    }
  }
  const length = HTTP_HEADERS.exec(text)?.[0].length;
  if (!length) return inspectBody(source, head);
  const body = { bytes: bytes.subarray(length), offset: offset + length, isCut };
  const found = { ...(await inspectBody(source, body)), httpHeaders: { start: offset, end: body.offset } };
  return body.bytes.some((byte) => byte > SPACE)
    ? found
    : { ...found, refusal: 'These are HTTP headers with no body.' };
}

/** A log that was emptied while it was being written starts with zeros. */
function afterZeros(source: Source, head: Uint8Array): Promise<number> | number {
  if (head.length < RUN_OF_ZEROS || head.subarray(0, RUN_OF_ZEROS).some(Boolean)) return 0;
  return new ByteWindow(source, LONG_HEAD_BYTES).search(0, source.size, (part) => part.findIndex(Boolean));
}

async function inspectText(source: Source, first: Uint8Array, isPartial: boolean): Promise<TextInspection> {
  const start = await afterZeros(source, first);
  // With nothing but zeros, it is a binary file, unless more is to come.
  const offset = start < source.size || isPartial ? start : 0;
  const read = (length: number) => readSpan(source, { start: offset, end: offset + length });
  const short = offset > 0 ? await read(HEAD_BYTES) : first;
  const isEnough =
    offset + short.length === source.size || short.filter((byte) => byte === LINE_FEED).length >= FEW_LINES;
  const bytes = isEnough ? short : await read(LONG_HEAD_BYTES);
  const found = await inspectHead(source, {
    bytes,
    offset,
    isCut: offset + bytes.length < source.size || (isPartial && offset > 0),
  });
  return { is: 'text', hasByteOrderMark: decodeHead(first.subarray(0, 3)) === '\ufeff', ...found };
}

/** Tells what a source is from its first bytes. One that `isDecoded` is known to be text in UTF-8. */
export async function inspect({
  source,
  isDecoded,
  isPartial = false,
}: {
  source: Source;
  isDecoded: boolean;
  isPartial?: boolean;
}): Promise<Inspection> {
  const head = await readSpan(source, { start: 0, end: HEAD_BYTES });
  const packing = isDecoded ? undefined : packingOf(head);
  if (packing) return { is: 'packed', packing };
  const encoding = isDecoded || nameBinaryFormat(head) ? undefined : utf16Order(head);
  return encoding ? { is: 'encoded', encoding } : inspectText(source, head, isPartial);
}

/** A quick guess from the first few bytes, for choosing among the files of an archive. */
export function startsLikeJson(head: Uint8Array): boolean {
  const whole = new TextDecoder(utf16Order(head)).decode(head.subarray(0, HEAD_BYTES));
  const text = whole.slice(fillerLength(whole));
  const isJson = /^\W?\s*(\{\s*["}]|\[\s*([-\d"{[\]]|true|false|null))/.test(text.slice(wrapperOpening(text)));
  // A log's lines have a time or a name before their records.
  return isJson || /^[^\d|\]\n]*[\d|\]].*\s\{"/.test(text);
}
