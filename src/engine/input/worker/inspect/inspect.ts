import { LINE_FEED } from '../../../../kernel/assembly/scan/bytes.ts';
import type { Packing } from '../../../document/findings.ts';
import { decodeHead } from '../../../document/strings.ts';
import { readSpan } from '../../../source/read.ts';
import type { Source, Span } from '../../../source/source.ts';
import type { Framing } from '../../shared/repair-types.ts';
import { framingOf } from './framing.ts';
import { nameLanguage, nameText } from './name-text.ts';
import { wrapperClosing, wrapperOpening } from './script-wrapper.ts';
import { nameBinaryFormat, packingOf, utf16Order } from './signatures.ts';

export interface TextInspection {
  readonly is: 'text';
  readonly framing: Framing;
  readonly hasByteOrderMark: boolean;
  /** The wrapper before the JSON, and any after it. */
  readonly wrapper?: readonly Span[];
  /** Set if this is not JSON in any dialect: a sentence that names what it is. */
  readonly refusal?: string;
}

export type Inspection =
  | { readonly is: 'packed'; readonly packing: Packing }
  | { readonly is: 'encoded'; readonly encoding: string }
  | TextInspection;

const HEAD_BYTES = 2 ** 18;
/** Read when the head is too short to hold a few lines. */
const LONG_HEAD_BYTES = 2 ** 23;
const FEW_LINES = 4;
const TAIL_BYTES = 1024;

/** White space, a byte-order mark or a comment. */
const FILLER = /[ \t\r\n\ufeff]+|\/\/.*|\/\*[\s\S]*?\*\//y;

function fillerLength(text: string): number {
  let length = 0;
  for (FILLER.lastIndex = 0; FILLER.test(text); ) length = FILLER.lastIndex;
  return length;
}

/** One character a byte, so that positions in it are offsets. Only a byte-order mark is kept, and padded. */
const asAscii = (bytes: Uint8Array) => new TextDecoder('latin1').decode(bytes).replace(/^\xef\xbb\xbf/, '\ufeff  ');

async function findWrapper(source: Source, head: Uint8Array): Promise<Span[] | undefined> {
  const text = asAscii(head.subarray(0, HEAD_BYTES));
  const start = fillerLength(text);
  const length = wrapperOpening(text.slice(start));
  if (length === 0) return undefined;
  const tailStart = Math.max(0, source.size - TAIL_BYTES);
  const closing = wrapperClosing(asAscii(await readSpan(source, { start: tailStart, end: source.size })));
  const opening = { start, end: start + length };
  return closing ? [opening, { start: tailStart + closing.start, end: tailStart + closing.end }] : [opening];
}

/** The lines that are not blank, trimmed, without a last one that the head cuts. */
function linesOf(text: string, isCut: boolean): string[] {
  const lines = text.split('\n');
  if (isCut && lines.length > 1) lines.pop();
  return lines.map((line) => line.trim()).filter(Boolean);
}

async function inspectText(source: Source, shortHead: Uint8Array): Promise<TextInspection> {
  const isEnough =
    shortHead.length === source.size || shortHead.filter((byte) => byte === LINE_FEED).length >= FEW_LINES;
  const head = isEnough ? shortHead : await readSpan(source, { start: 0, end: LONG_HEAD_BYTES });
  const isCut = head.length < source.size;
  const whole = decodeHead(head);
  const text = whole.slice(fillerLength(whole));
  const lines = linesOf(text, isCut);
  const framing = framingOf(text, lines);
  const inspection = { is: 'text', framing, hasByteOrderMark: whole.startsWith('\ufeff') } as const;

  const binaryFormat = nameBinaryFormat(head);
  if (binaryFormat) return { ...inspection, refusal: binaryFormat };
  if (text === '') return isCut ? inspection : { ...inspection, refusal: 'The document is empty.' };
  const language = nameLanguage(text);
  // One odd line does not make JSON Lines another language, but markup often has lines of JSON in it.
  const isOpeningAlone = wrapperOpening(text) === lines[0]?.length;
  if (framing !== 'values' && !isOpeningAlone && !text.startsWith('<')) return inspection;
  const wrapper = language ? undefined : await findWrapper(source, head);
  if (wrapper) return { ...inspection, wrapper };
  return { ...inspection, refusal: language ?? (framing === 'values' ? nameText(text, lines) : undefined) };
}

/** Tells what a source is from its first bytes. One that `isDecoded` is known to be text in UTF-8. */
export async function inspect({ source, isDecoded }: { source: Source; isDecoded: boolean }): Promise<Inspection> {
  const head = await readSpan(source, { start: 0, end: HEAD_BYTES });
  const packing = isDecoded ? undefined : packingOf(head);
  if (packing) return { is: 'packed', packing };
  const encoding = isDecoded || nameBinaryFormat(head) ? undefined : utf16Order(head);
  return encoding ? { is: 'encoded', encoding } : inspectText(source, head);
}

/** A quick guess from the first few bytes, for choosing among the files of an archive. */
export function startsLikeJson(head: Uint8Array): boolean {
  const whole = new TextDecoder(utf16Order(head)).decode(head.subarray(0, HEAD_BYTES));
  const text = whole.slice(fillerLength(whole));
  return /^\W?\s*(\{\s*["}]|\[\s*([-\d"{[\]]|true|false|null))/.test(text.slice(wrapperOpening(text)));
}
