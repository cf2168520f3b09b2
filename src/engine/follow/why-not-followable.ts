import { LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';
import type { InputEngine } from '../input/worker/tasks.ts';
import { blobSource } from '../source/source.ts';
import type { ReadAt } from './cursor.ts';

/** Nothing after this much of a file is looked at. */
export const HEAD_BYTES = 2 ** 20;
/** Unlike the `[INFO]` or `[2025-01-01]` before a record. */
const OPENS_ARRAY = /^\s*\[\s*([{["\]]|-?[\d.]+\s*(,|\]\s*$)|$)/;

const ONE_ARRAY = 'It is one array, and not one record on each line.';
const NOT_LINES = 'It does not have one record on each line.';

const NAME_OF_ONE_VALUE = /\.(geo)?json[5c]?$/i;

interface Hints {
  /** Give it where nobody has asked to follow the file: one that is named as one value then needs a second line. */
  readonly name?: string;
  /** Lines of any text will do. */
  readonly isRaw?: boolean;
}

/** A sentence, unless the file is lines of JSON in UTF-8, or may yet become that. */
export async function whyNotFollowable(
  engine: InputEngine,
  read: ReadAt,
  { name = '', isRaw }: Hints = {},
): Promise<string | undefined> {
  const head = await read(0, HEAD_BYTES);
  const lines = head.subarray(0, head.lastIndexOf(LINE_FEED) + 1);
  const inspect = (...parts: Uint8Array<ArrayBuffer>[]) =>
    engine.call('inspect', { source: blobSource(new Blob(parts)), isDecoded: false });
  const text = new TextDecoder().decode(head).trim();
  if (NAME_OF_ONE_VALUE.test(name) && !text.includes('\n')) return NOT_LINES;
  if (!/[^\0]/.test(text)) return undefined;

  const whole = await inspect(head);
  if (whole.is === 'packed') return `It is packed as ${whole.packing}.`;
  if (whole.is === 'encoded') return 'It is not in UTF-8.';
  if (isRaw) return undefined;
  if (!text.includes('\n') && OPENS_ARRAY.test(text)) return ONE_ARRAY;
  if (lines.length === 0) return head.length < HEAD_BYTES ? undefined : NOT_LINES;

  // One line alone does not show how a text is framed.
  const found = await inspect(lines, lines);
  if (found.is !== 'text') return NOT_LINES;
  if (found.refusal) return found.refusal;
  if (found.framing === 'lines' && !found.wrapper && !found.httpHeaders) return undefined;
  return OPENS_ARRAY.test(text) ? ONE_ARRAY : NOT_LINES;
}
