import { ByteWindow } from '../../source/byte-window.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { Listing, type ListingRequest } from '../../tree/worker/listing.ts';

const WINDOW_BYTES = 2 ** 20;

/** For each index, three numbers: where the member starts, and where its value starts and ends. */
export async function locateMembers({ indexes, ...request }: ListingRequest & { indexes: readonly number[] }) {
  const listing = await Listing.of(request);
  const places = new Float64Array(3 * indexes.length);
  for (const [at, index] of indexes.entries()) {
    const position = index - request.batch.firstIndex;
    const { start, end } = listing.span(position);
    places.set([listing.memberStart(position), start, end], 3 * at);
  }
  return places;
}

/** Short stretches, mostly in order, with one character for each byte. */
export async function readStretches({ source, spans }: { source: Source; spans: readonly Span[] }): Promise<string[]> {
  const decoder = new TextDecoder('latin1');
  const last = spans.reduce((most, { end }) => Math.max(most, end), 0);
  const window = new ByteWindow(source, Math.min(WINDOW_BYTES, last - (spans[0]?.start ?? 0)));
  const texts: string[] = [];
  for (const [at, span] of spans.entries()) {
    const hasNeighbour = (spans[at + 1]?.end ?? Number.POSITIVE_INFINITY) - span.start < WINDOW_BYTES;
    if (hasNeighbour && span.end > span.start) await window.moveTo(span.start);
    const isHeld = window.holds(span.start) && span.end <= window.end;
    const { bytes, origin } = window;
    texts.push(
      decoder.decode(isHeld ? bytes.subarray(span.start - origin, span.end - origin) : await readSpan(source, span)),
    );
  }
  return texts;
}
