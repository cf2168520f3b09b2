// Reads the lines that a file gains. It knows the file by its bytes alone, which is all that a browser can see.
import { CARRIAGE_RETURN, LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';
import { LIMITS, LimitError, mebibytes } from '../document/limits.ts';
import { isWholeRecord } from './whole-record.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** Reads a file as it is now. It gives fewer bytes, or none, where the file ends. */
export type ReadAt = (offset: number, length: number) => Promise<Bytes>;

/** How far a file has been read. It is plain data, so that another tab can go on from it. */
export interface Cursor {
  readonly offset: number;
  /** The last bytes before `offset`. A file that lacks them there was emptied or replaced, whatever its size. */
  readonly seen: Bytes;
  /** The start of a line that has not ended. */
  readonly half: Bytes;
  /** The same from before the file was emptied. The writer may finish it, or may have died. */
  readonly carried?: Bytes;
  /** The last record was given a line feed before the file had one. */
  readonly isAhead?: boolean;
}

export interface Step {
  /** Whole lines, if there are any. */
  readonly lines: Bytes;
  readonly cursor: Cursor;
  readonly isAtEnd: boolean;
}

const SEEN_BYTES = 4096;
const STEP_BYTES = 2 ** 24;
const BYTE_ORDER_MARK = Uint8Array.of(0xef, 0xbb, 0xbf);
const NOTHING = new Uint8Array();
const LINE_END = Uint8Array.of(LINE_FEED);

export const FILE_START: Cursor = { offset: 0, seen: NOTHING, half: NOTHING };

export function concat(...parts: Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export const startsWith = (bytes: Uint8Array, start: Uint8Array) => start.every((byte, at) => byte === bytes[at]);

function checkLength(half: Bytes): Bytes {
  if (half.length <= LIMITS.valueBytes) return half;
  throw new LimitError(`A line is longer than ${mebibytes(LIMITS.valueBytes)}, which is the most that is followed.`);
}

/** A cursor that has read the first `size` bytes. It rejects rather than search one huge value for a line feed. */
export async function cursorAt(read: ReadAt, size: number): Promise<Cursor> {
  for (let length = SEEN_BYTES; ; length *= 16) {
    const start = Math.max(0, size - length);
    const bytes = size > 0 ? await read(start, size - start) : NOTHING;
    if (bytes.length < size - start) throw new Error('The file is shorter than it was.');
    const half = bytes.slice(bytes.lastIndexOf(LINE_FEED) + 1);
    if (half.length < bytes.length || start === 0) return { offset: size, seen: bytes.slice(-SEEN_BYTES), half };
    if (length >= STEP_BYTES) throw new LimitError(`Its last line is longer than ${mebibytes(STEP_BYTES)}.`);
  }
}

/** Whether the file still has what the cursor has read. */
export async function isSameFile(read: ReadAt, { offset, seen }: Cursor): Promise<boolean> {
  return offset === 0 || startsWith(await read(offset - seen.length, seen.length), seen);
}

/** Puts a carried line before `text`: as the start of its first line if that makes a record, or else on its own. */
function afterCarried(carried: Bytes | undefined, text: Bytes): Bytes {
  if (!carried?.length) return text;
  const firstLine = text.subarray(0, text.indexOf(LINE_FEED) + 1 || text.length);
  return concat(carried, isWholeRecord(concat(carried, firstLine)) ? NOTHING : LINE_END, text);
}

/** The cursor for a file that was emptied or replaced. */
export function restart({ carried, half }: Cursor): Cursor {
  return { ...FILE_START, carried: half.length > 0 ? afterCarried(carried, half) : carried };
}

/** The line that a file which is given up never ended. */
export function leftover(cursor: Cursor): Bytes {
  const { carried } = restart(cursor);
  return carried?.length ? concat(carried, LINE_END) : NOTHING;
}

/** How many of the fresh bytes belong to no line. */
function fillerLength({ offset, seen, isAhead }: Cursor, fresh: Bytes): number {
  if (isAhead)
    return Number(fresh[0] === CARRIAGE_RETURN) + Number(fresh[fresh[0] === CARRIAGE_RETURN ? 1 : 0] === LINE_FEED);
  if (offset === 0 && startsWith(fresh, BYTE_ORDER_MARK)) return BYTE_ORDER_MARK.length;
  if (seen.some(Boolean)) return 0;
  // A writer that does not append goes on at its old offset in an emptied file, after zeros.
  const first = fresh.findIndex(Boolean);
  return first < 0 ? fresh.length : first;
}

/** A file that rests after a whole record may never get the line feed. */
export function restingAfter(cursor: Cursor): Step {
  const { offset, seen, half, carried = NOTHING } = cursor;
  if (half.length === 0 || !(isWholeRecord(half) || (carried.length > 0 && isWholeRecord(concat(carried, half)))))
    return { lines: NOTHING, cursor, isAtEnd: true };
  return { lines: leftover(cursor), cursor: { offset, seen, half: NOTHING, isAhead: true }, isAtEnd: true };
}

/** Undefined if it is no longer the same file. One read gives both that proof and the new bytes. */
export async function readOn(read: ReadAt, cursor: Cursor, stepBytes = STEP_BYTES): Promise<Step | undefined> {
  const { offset, seen, half, carried } = cursor;
  const bytes = await read(offset - seen.length, seen.length + stepBytes);
  if (!startsWith(bytes, seen)) return undefined;
  const fresh = bytes.subarray(seen.length);
  if (fresh.length === 0) return restingAfter(cursor);

  const text = concat(half, fresh.subarray(fillerLength(cursor, fresh)));
  const end = text.lastIndexOf(LINE_FEED) + 1;
  return {
    lines: end > 0 ? afterCarried(carried, text.subarray(0, end)) : NOTHING,
    cursor: {
      offset: offset + fresh.length,
      seen: bytes.slice(-SEEN_BYTES),
      half: checkLength(text.slice(end)),
      carried: end > 0 ? undefined : carried,
    },
    isAtEnd: fresh.length < stepBytes,
  };
}

/** A file that ends inside a record, and was changed this lately, is taken to be still in the writing. */
const LATELY_MS = 60_000;

export function isBeingWritten({ half }: Cursor, modifiedAt: number): boolean {
  // A closing bracket alone is the end of a value that has many lines.
  const isBegun = /[^\s\]}]/.test(new TextDecoder().decode(half.subarray(0, SEEN_BYTES)));
  return isBegun && Date.now() - modifiedAt < LATELY_MS && !isWholeRecord(half);
}
