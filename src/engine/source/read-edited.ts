import { countUpTo } from '../../common/count-up-to.ts';
import { RECORD_SEPARATOR, SPACE } from '../../kernel/assembly/scan/bytes.ts';
import { type Read, throughRecentBlocks } from './recent-blocks.ts';
import { type EditedSource, PAGE_PIECES, type Source } from './source.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** What a piece gives to a read: `length` bytes from `from` in its source, to go at `to` in the target. */
interface Share {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

const PIECE_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT;
/** Shares that lie closer than this are read at once, along with what is between them. */
const NEAR_BYTES = 2 ** 18;
/** From a file, a share this long is quicker read straight into its place. */
const LONG_BYTES = 2 ** 15;
const MOST_AT_ONCE = 2 ** 23;

let spare: Bytes | undefined;

/** Each piece's start and address, for the pages that the span touches, and then the start of the next. */
async function readPieces({ pieces, pageStarts }: EditedSource, start: number, end: number, read: Read) {
  const first = (countUpTo(pageStarts, start) - 1) * PAGE_PIECES;
  const last = Math.min(countUpTo(pageStarts, end - 1) * PAGE_PIECES, pieces.size / PIECE_BYTES - 1);
  const numbers = new Float64Array(2 * (last - first + 1));
  await read(pieces, first * PIECE_BYTES, new Uint8Array(numbers.buffer));
  return numbers;
}

function* nearTogether(shares: readonly Share[]): Generator<{ group: Share[]; start: number; end: number }> {
  let [group, start, end]: [Share[], number, number] = [[], 0, 0];
  for (const share of shares.toSorted((a, b) => a.from - b.from)) {
    if (group.length > 0 && (share.from - end > NEAR_BYTES || share.from + share.length - start > MOST_AT_ONCE)) {
      yield { group, start, end };
      group = [];
    }
    if (group.push(share) === 1) start = share.from;
    end = share.from + share.length;
  }
  if (group.length > 0) yield { group, start, end };
}

async function readShares(source: Source, shares: readonly Share[], target: Bytes, read: Read): Promise<void> {
  const isLong = ({ length }: Share) => source.kind === 'file' && length >= LONG_BYTES;
  for (const { from, to, length } of shares.filter(isLong)) await read(source, from, target.subarray(to, to + length));
  for (const { group, start, end } of nearTogether(shares.filter((share) => !isLong(share)))) {
    const [only] = group;
    if (only && group.length === 1) {
      await read(source, only.from, target.subarray(only.to, only.to + only.length));
      continue;
    }
    const bytes = spare && spare.length >= end - start ? spare : new Uint8Array(end - start);
    spare = undefined;
    await read(source, start, bytes.subarray(0, end - start));
    for (const { from, to, length } of group) target.set(bytes.subarray(from - start, from - start + length), to);
    spare = bytes;
  }
}

/** Fills `target` from `offset` on. */
export async function readEdited(source: EditedSource, offset: number, target: Bytes, read: Read): Promise<void> {
  if (target.length === 0) return;
  const { base, added, firstAdded } = source;
  const end = offset + target.length;
  const numbers = await readPieces(source, offset, end, read);
  const [ofBase, ofAdded]: [Share[], Share[]] = [[], []];
  for (let at = 0; at + 2 < numbers.length; at += 2) {
    const [pieceStart, address] = [numbers[at] ?? 0, numbers[at + 1] ?? 0];
    const start = Math.max(offset, pieceStart);
    const length = Math.min(end, numbers[at + 2] ?? 0) - start;
    if (length <= 0) continue;
    const from = address + start - pieceStart;
    if (address < firstAdded) ofBase.push({ from, to: start - offset, length });
    else ofAdded.push({ from: from - firstAdded, to: start - offset, length });
  }
  const readBase = source.baseName ? throughRecentBlocks(source.baseName, read) : read;
  await Promise.all([readShares(base, ofBase, target, readBase), readShares(added, ofAdded, target, read)]);
  if (!source.blanksSeparators) return;
  for (const { to, length } of ofAdded) {
    for (let at = to; at < to + length; at++) if (target[at] === RECORD_SEPARATOR) target[at] = SPACE;
  }
}
