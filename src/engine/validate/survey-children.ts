import { mapInOrder } from '../../pool/index.ts';
import { bytesSource, type Source, type Span, sizeOf, sliceSource } from '../source/source.ts';
import type { LargeValue } from './large-value.ts';
import type { Piece } from './pieces.ts';
import { BUCKETS, HASH_WORDS, type Hashes, type Repeats } from './shared/requests.ts';

/** Past so many repeated items in a document's large arrays, a violation no longer says which item came first. */
const MOST_FIRSTS = 100_000;
const ENTRY_BYTES = 4 * HASH_WORDS;

export interface Survey extends Repeats {
  /** An object's keys, of those that the schema asks after. */
  readonly names: ReadonlySet<string>;
}

/** Bytes in memory are copied with a call, so it gets no more than it needs. */
const partOf = (source: Source, span: Span) =>
  source.kind === 'bytes' ? bytesSource(source.bytes.slice(span.start, span.end)) : sliceSource(source, span);

async function survey(value: LargeValue): Promise<Survey> {
  const { run, node } = value;
  const { engine, tuning } = run;
  const { childCount } = node;
  const keepsLast = node.kind === 'object';
  const names = new Set<string>();
  const firsts = new Map<number, number>();
  if (!keepsLast && childCount < 2) return { count: 0, firsts, names };

  const fitsInMemory = run.kept.hashes + childCount <= tuning.hashes / 8;
  if (fitsInMemory) run.kept.hashes += childCount;
  const folder = fitsInMemory ? undefined : await run.folder.path();
  const hash = async (piece: Piece, signal: AbortSignal) => {
    let request = value.requestFor(piece);
    const item = keepsLast ? undefined : value.innerOf(piece)?.whole('uniqueItems');
    if (item) request = { ...request, batch: { ...piece.batch, end: item.end }, endsInLarge: false };
    const hashes = await value.ask(piece, 'hashes', () =>
      engine.call('hashChildren', { ...request, folder }, { signal }),
    );
    return { ...hashes, firstIndex: piece.batch.firstIndex };
  };
  run.plan(sizeOf(node));
  const batches: (Hashes & { firstIndex: number })[] = [];
  for await (const hashes of value.eachPiece(hash)) {
    batches.push(hashes);
    for (const name of hashes.names) names.add(name);
  }

  const shares = Math.min(BUCKETS, Math.ceil(childCount / tuning.hashes));
  const mostFirsts = keepsLast ? 0 : (MOST_FIRSTS - run.kept.firsts) / shares;
  const search = (share: number, signal: AbortSignal) => {
    const parts = batches.map(({ entries, buckets, firstIndex }) => {
      const offsetOf = (share: number) => ENTRY_BYTES * (buckets[Math.floor((share * BUCKETS) / shares)] ?? 0);
      return { entries: partOf(entries, { start: offsetOf(share), end: offsetOf(share + 1) }), firstIndex };
    });
    return engine.call('findRepeats', { parts, childCount, keepsLast, mostFirsts }, { signal });
  };
  let bits: Uint8Array | undefined;
  let count = 0;
  for await (const found of mapInOrder(Array(shares).keys(), search, { ahead: engine.size, signal: run.newSignal() })) {
    count += found.count;
    run.kept.firsts += found.firsts.size;
    for (const [position, first] of found.firsts) firsts.set(position, first);
    bits ??= found.bits;
    if (bits && found.bits) for (let at = 0; at < bits.length; at++) (bits[at] as number) |= found.bits[at] as number;
  }
  return { count, bits, firsts, names };
}

/** Which of a large object's keys come again, or which of a large array's items have come before. */
export const surveyChildren = (value: LargeValue) => value.once('survey', () => survey(value));
