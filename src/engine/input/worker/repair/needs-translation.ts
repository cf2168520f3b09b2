import { LINE_FEED } from '../../../../kernel/assembly/scan/bytes.ts';
import * as Code from '../../../../kernel/assembly/scan/codes.ts';
import { decodeText } from '../../../document/strings.ts';
import type { ByteWindow } from '../../../source/byte-window.ts';
import { readSpan } from '../../../source/read.ts';
import type { Span } from '../../../source/source.ts';
import type { Framing, Halt } from '../../shared/repair-types.ts';
import { oddSpaceLength } from '../literals/spacing.ts';
import { firstSignOfLiterals, isLiteral } from '../literals/translate-literals.ts';

const TOKEN_REACH = 8192;
/** Of a longer line, only the token is looked at. */
const LONGEST_PARSED = 2 ** 20;

async function bytesOf(window: ByteWindow, { start, end }: Span): Promise<Uint8Array> {
  const isHeld = start >= window.origin && Math.min(end, window.source.size) <= window.origin + window.bytes.length;
  return isHeld
    ? window.bytes.subarray(start - window.origin, end - window.origin)
    : readSpan(window.source, { start, end });
}

/** Whether the reader has halted at a token of JSON5, Python or the MongoDB shell, where one makes sense. */
export async function needsTranslation(
  window: ByteWindow,
  { reason, offset, kind }: Halt,
  { framing, token, recordStart }: { framing: Framing; token: Span; recordStart: number },
): Promise<boolean> {
  if (typeof reason !== 'object' || kind === Code.STREAM || framing === 'sequence') return false;
  if (framing === 'lines') {
    const end = await window.search(offset, window.source.size, (part) => part.indexOf(LINE_FEED));
    if (end - recordStart <= LONGEST_PARSED)
      return isLiteral(await bytesOf(window, { start: recordStart, end }), 'lines');
  }
  const span = { start: token.start, end: offset + TOKEN_REACH };
  const bytes = await bytesOf(window, span);
  const sign = firstSignOfLiterals(bytes, span.end >= window.source.size);
  if (token.start + sign >= Math.max(token.end, offset + 1)) return false;
  if (reason.code === Code.FAULT_IN_STRING || oddSpaceLength(bytes, sign) > 0) return true;
  const { expected } = reason;
  if (expected === Code.EXPECT_COLON || expected === Code.EXPECT_SEPARATOR) return false;
  const isKeyExpected = expected === Code.EXPECT_KEY || expected === Code.EXPECT_FIRST_KEY;
  return isKeyExpected || !/^\w+\s*:/.test(decodeText(bytes.subarray(0, 256)));
}
