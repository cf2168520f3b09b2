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

/** The offsets must be in order, and none before `from`. */
interface Wanted {
  readonly source: Source;
  readonly from: Place;
  readonly offsets: readonly number[];
}

/** Gives a way to count on to each offset in turn, and the window that is then at it. */
async function startCounting({ source, from, offsets }: Wanted, signal: AbortSignal) {
  const window = new ByteWindow(source, Math.min(WINDOW_BYTES, (offsets.at(-1) ?? 0) - from.offset + 3), CONTEXT_BYTES);
  let place = from;
  if (from.offset === 0) {
    await window.moveTo(0);
    // Editors show no column for the byte-order mark that starts a file.
    if (decodeText(window.bytes.subarray(0, 3)) === '\ufeff') place = { ...from, column: 0 };
  }
  const count = (part: Uint8Array) => {
    signal.throwIfAborted();
    place = advancePlace(place, place.offset + part.length, countLines(part));
    return -1;
  };
  async function placeOf(offset: number): Promise<Place> {
    await window.search(place.offset, offset, count);
    return { ...place, column: Math.max(1, place.column) };
  }
  return { window, placeOf };
}

/** The line, the column and the text of each offset. */
export async function survey(wanted: Wanted, { signal }: CallContext): Promise<Surroundings[]> {
  const { window, placeOf } = await startCounting(wanted, signal);
  const found: Surroundings[] = [];
  for (const offset of wanted.offsets) {
    const place = await placeOf(offset);
    const at = offset - window.origin;
    const around =
      window.holds(offset) && at >= CONTEXT_BYTES
        ? excerptOf(window.bytes, at, CONTEXT_BYTES)
        : await readAround({ source: wanted.source, offset, reach: CONTEXT_BYTES });
    found.push({ place, around });
  }
  return found;
}

/** The line and the column of each offset, by turns. */
export async function findPlaces(wanted: Wanted, { signal }: CallContext): Promise<Float64Array> {
  const { placeOf } = await startCounting(wanted, signal);
  const found = new Float64Array(2 * wanted.offsets.length);
  for (const [at, offset] of wanted.offsets.entries()) {
    const { line, column } = await placeOf(offset);
    found[2 * at] = line;
    found[2 * at + 1] = column;
  }
  return found;
}
