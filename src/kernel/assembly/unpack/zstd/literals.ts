// The first section of a block: the bytes that no match gives (RFC 8878, section 3.1.1.3.1).
import { lowest } from '../bits';
import { ZSTD_BLOCK_BYTES } from '../codes';
import { decodeFourStreams, decodeOneStream, readHuffmanCode } from './huffman';

const STORED = 0;
const REPEATED = 1;
const WITH_NEW_CODE = 2;

const UNPACKED = memory.data(ZSTD_BLOCK_BYTES);

export let literalsStart: usize = 0;
export let literalsEnd: usize = 0;
let hasCode = false;

export function forgetLiteralCode(): void {
  hasCode = false;
}

function readPlain(from: usize, isStored: bool, sizeFormat: i32): usize {
  const headerBytes = sizeFormat === 1 ? 2 : sizeFormat === 3 ? 3 : 1;
  const count = lowest(load<u64>(from), 8 * headerBytes) >> (headerBytes === 1 ? 3 : 4);
  if (count > ZSTD_BLOCK_BYTES) return 0;
  const start = from + headerBytes;
  literalsStart = isStored ? start : UNPACKED;
  literalsEnd = literalsStart + count;
  if (isStored) return literalsEnd;
  memory.fill(UNPACKED, load<u8>(start), count);
  return start + 1;
}

/** Returns the address after the section, or 0 if it is corrupt. */
export function readLiterals(from: usize, blockEnd: usize): usize {
  const header = load<u64>(from);
  const type = lowest(header, 2);
  const sizeFormat = lowest(header >> 2, 2);
  if (type === STORED || type === REPEATED) return readPlain(from, type === STORED, sizeFormat);

  const sizeBits = 6 + 4 * max(1, sizeFormat);
  const count = lowest(header >> 4, sizeBits);
  let start = from + ((4 + 2 * sizeBits) >> 3);
  const end = start + lowest(header >> (4 + sizeBits), sizeBits);
  if (count > ZSTD_BLOCK_BYTES || end > blockEnd) return 0;
  if (type === WITH_NEW_CODE) {
    start = readHuffmanCode(start);
    hasCode = start !== 0;
  }
  if (!hasCode) return 0;
  literalsStart = UNPACKED;
  literalsEnd = UNPACKED + count;
  if (sizeFormat === 0) return decodeOneStream(start, end, UNPACKED, count) ? end : 0;
  return decodeFourStreams(start, end, UNPACKED, count) ? end : 0;
}
