import type { JsonDocument } from '../../engine/document/json-document.ts';
import { sizeOf } from '../../engine/source/source.ts';

const SAMPLED = 16;
const MOST_BYTES = 8 * 2 ** 20;

/** All of a short stream. Of a long one, the first few and others up to the last, as records may change on the way. */
function positionsAmong(count: number): number[] {
  const half = SAMPLED / 2;
  return Array.from({ length: Math.min(count, SAMPLED) }, (_, at) =>
    at < half || count <= SAMPLED ? at : half - 1 + Math.floor(((count - half) * (at - half + 1)) / half),
  );
}

/** The text of a few records of a stream, each read only when it is asked for. */
export async function* sampleRecords(document: JsonDocument, signal: AbortSignal): AsyncGenerator<string> {
  let bytesLeft = MOST_BYTES;
  for (const position of positionsAmong(document.root.childCount)) {
    const [record] = await document.children(document.root, position, 1, { signal });
    if (!record?.complete || sizeOf(record) > bytesLeft / 2) continue;
    bytesLeft -= sizeOf(record);
    yield (await document.text(record, { signal })).text;
  }
}
