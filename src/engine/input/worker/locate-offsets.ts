import { inputArea } from '../../../kernel/input-area.ts';
import { scanner } from '../../../kernel/scanner.ts';
import type { CallContext } from '../../../pool/types.ts';
import type { Excerpt, Place } from '../../document/findings.ts';
import { decodeText } from '../../document/strings.ts';
import { advancePlace, type LineCount } from '../../index/shared/advance-place.ts';
import { ByteWindow } from '../../source/byte-window.ts';
import { readSpan } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import type { Surroundings } from '../shared/text-around.ts';

const CONTEXT_BYTES = 120;
const WINDOW_BYTES = 2 ** 23;

function countLines(part: Uint8Array): LineCount {
  const kernel = scanner();
  const { address, bytes } = inputArea(kernel, part.length);
  bytes.set(part);
  kernel.measureLines(address, address + part.length);
  return { lineBreaks: kernel.lineBreaks.value, lastLineLength: kernel.lastLineLength.value };
}

/** Without the characters that the two far ends of `bytes` split. `at` is the place within them. */
function excerptOf(bytes: Uint8Array, at: number, reach: number): Excerpt {
  const before = decodeText(bytes.subarray(Math.max(0, at - reach), at));
  const after = decodeText(bytes.subarray(at, at + reach));
  return {
    before: before.replace(at >= reach ? /^\ufffd+/ : /^\ufeff/, ''),
    after: at + reach <= bytes.length ? after.replace(/\ufffd$/, '') : after,
  };
}

/** The text within `reach` bytes of an offset. */
export async function readAround({ source, offset, reach }: { source: Source; offset: number; reach: number }) {
  const start = Math.max(0, offset - reach);
  return excerptOf(await readSpan(source, { start, end: offset + reach }), offset - start, reach);
}

/** The line, the column and the text of each offset. They must be in order, and none before `from`. */
export async function survey(
  { source, from, offsets }: { source: Source; from: Place; offsets: readonly number[] },
  { signal }: CallContext,
): Promise<Surroundings[]> {
  const window = new ByteWindow(source, Math.min(WINDOW_BYTES, (offsets.at(-1) ?? 0) - from.offset + 3), CONTEXT_BYTES);
  let place = from;
  if (from.offset === 0) {
    await window.moveTo(0);
    // Editors show no column for the byte-order mark that starts a file.
    if (decodeText(window.bytes.subarray(0, 3)) === '\ufeff') place = { ...from, column: 0 };
  }

  const found: Surroundings[] = [];
  for (const offset of offsets) {
    await window.search(place.offset, offset, (part) => {
      signal.throwIfAborted();
      place = advancePlace(place, place.offset + part.length, countLines(part));
      return -1;
    });
    const at = offset - window.origin;
    const around =
      window.holds(offset) && at >= CONTEXT_BYTES
        ? excerptOf(window.bytes, at, CONTEXT_BYTES)
        : await readAround({ source, offset, reach: CONTEXT_BYTES });
    found.push({ place: { ...place, column: Math.max(1, place.column) }, around });
  }
  return found;
}
