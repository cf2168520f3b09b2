// An index as bytes, little-endian:
//   u32    length of the header
//   bytes  the header, as JSON, padded with spaces to a multiple of eight bytes with its length
//   f64    for each container, the stream first: kind, start, end, child count, complete, number of checkpoints,
//          then its checkpoints' offsets, then their indexes
import type { Place } from '../document/findings.ts';
import { KIND_CODES, kindOfCode } from './shared/kind-codes.ts';
import type { IndexedContainer, SparseIndex } from './sparse-index.ts';

/** An index can always be built again, so one of any other version is simply not used. */
const FORMAT_VERSION = 1;
const LENGTH_BYTES = 4;
const FIELDS = 6;

interface Header<Extra> {
  version: number;
  stride: number;
  landmarks: Place[];
  numbers: number;
  extra: Extra;
}

/** `extra` is any JSON data to keep with the index. */
export function serializeIndex(index: SparseIndex, extra: unknown): Uint8Array<ArrayBuffer> {
  const containers = [index.stream, ...index.containers.values()];
  const numbers = containers.reduce((sum, { checkpointOffsets }) => sum + FIELDS + 2 * checkpointOffsets.length, 0);
  const { stride, landmarks } = index;
  const header: Header<unknown> = { version: FORMAT_VERSION, stride, landmarks, numbers, extra };
  const text = new TextEncoder().encode(JSON.stringify(header));
  const tableStart = Math.ceil((LENGTH_BYTES + text.length) / 8) * 8;

  const bytes = new Uint8Array(tableStart + 8 * numbers);
  new DataView(bytes.buffer).setUint32(0, tableStart - LENGTH_BYTES, true);
  bytes.fill(0x20, LENGTH_BYTES, tableStart).set(text, LENGTH_BYTES);
  const table = new Float64Array(bytes.buffer, tableStart);
  let at = 0;
  for (const { kind, start, end, childCount, complete, checkpointOffsets, checkpointIndexes } of containers) {
    const fields = [KIND_CODES[kind], start, end, childCount, Number(complete), checkpointOffsets.length];
    for (const part of [fields, checkpointOffsets, checkpointIndexes]) {
      table.set(part, at);
      at += part.length;
    }
  }
  return bytes;
}

function readHeader<Extra>(bytes: Uint8Array): { header: Header<Extra>; tableStart: number } | undefined {
  try {
    const tableStart = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
    const header: Header<Extra> = JSON.parse(new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, tableStart)));
    const isWhole = header.version === FORMAT_VERSION && bytes.length === tableStart + 8 * header.numbers;
    return isWhole ? { header, tableStart } : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined if the bytes are not a whole index of this version. */
export function deserializeIndex<Extra>(bytes: Uint8Array): { index: SparseIndex; extra: Extra } | undefined {
  const opened = readHeader<Extra>(bytes);
  if (!opened) return undefined;
  const table = new Float64Array(new Uint8Array(bytes.subarray(opened.tableStart)).buffer);
  let at = 0;
  const take = (count: number) => {
    at += count;
    return Array.from(table.subarray(at - count, at));
  };
  const takeContainer = (): IndexedContainer => {
    const [kind = 0, start = 0, end = 0, childCount = 0, complete, checkpoints = 0] = take(FIELDS);
    const [checkpointOffsets, checkpointIndexes] = [take(checkpoints), take(checkpoints)];
    return {
      kind: kindOfCode(kind),
      start,
      end,
      childCount,
      complete: complete === 1,
      checkpointOffsets,
      checkpointIndexes,
    };
  };

  const stream = takeContainer();
  const containers = new Map<number, IndexedContainer>();
  while (at < table.length) {
    const container = takeContainer();
    containers.set(container.start, container);
  }
  const { stride, landmarks, extra } = opened.header;
  return { index: { stride, stream, containers, landmarks }, extra };
}
