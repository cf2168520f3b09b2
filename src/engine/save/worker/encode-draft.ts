import type { CallContext } from '../../../pool/types.ts';
import { readSpan } from '../../source/read.ts';
import { readOnward } from '../../source/read-in-sequence.ts';
import type { Source } from '../../source/source.ts';
import { type Draft, edgesOf, isKept, mapRuns, withMarkFirst } from '../shared/draft.ts';
import { encoderFor, isUtf16 } from './encoders.ts';

export interface EncodeRequest {
  /** Over the decoded text. */
  readonly draft: Draft;
  readonly encoded: Source;
  readonly encoding: string;
  readonly isPython: boolean;
  readonly chunkBytes: number;
}

/** The most UTF-8 that one byte can give, and that the bytes which a decoder holds back can. */
const MOST_A_BYTE = 3;
const MOST_HELD_BACK = 12;

const utf8 = new TextEncoder();

/** Decodes the bytes once more, in steps that shrink towards each offset of the text so as to stop just there. */
async function findInEncoded(
  { encoded, encoding, chunkBytes }: EncodeRequest,
  offsets: readonly number[],
  markLength: number,
  { signal, progress }: CallContext<number>,
): Promise<Map<number, number>> {
  const decoder = new TextDecoder(encoding);
  const reader = readOnward(encoded, { start: 0, end: encoded.size }, 0);
  const buffer = new Uint8Array(Math.min(chunkBytes, encoded.size));
  const scratch = new Uint8Array(MOST_A_BYTE * buffer.length + MOST_HELD_BACK);
  const found = new Map<number, number>();
  let chunk = buffer.subarray(0, 0);
  let [read, written, units, last] = [0, 0, 0, ''];
  try {
    for (const offset of offsets) {
      while (written < offset && read < encoded.size) {
        if (chunk.length === 0) {
          signal.throwIfAborted();
          progress(written / (offsets.at(-1) ?? 1));
          chunk = buffer.subarray(0, encoded.size - read);
          await reader.read(read, chunk);
        }
        const step = chunk.subarray(0, Math.max(1, (offset - written - MOST_HELD_BACK) / MOST_A_BYTE));
        chunk = chunk.subarray(step.length);
        read += step.length;
        last = decoder.decode(step, { stream: read < encoded.size });
        written += utf8.encodeInto(last, scratch).written;
        units += last.length;
      }
      // A bad byte is known to be one only by what follows it, which then comes out along with it.
      const beyond =
        written > offset ? new TextDecoder().decode(utf8.encode(last).subarray(offset - written)).length : 0;
      found.set(offset, isUtf16(encoding) ? markLength + 2 * (units - beyond) : read - beyond);
    }
  } finally {
    reader.close();
  }
  return found;
}

async function markLengthOf({ encoded, encoding }: EncodeRequest): Promise<number> {
  const head = await readSpan(encoded, { start: 0, end: 2 });
  return isUtf16(encoding) && new TextDecoder(encoding, { ignoreBOM: true }).decode(head) === '\ufeff' ? 2 : 0;
}

/** The same draft over the bytes that were decoded. What is kept is copied from there, and never encoded again. */
export async function encodeDraft(request: EncodeRequest, context: CallContext<number>): Promise<Draft> {
  const { draft, encoded, encoding, isPython } = request;
  const markLength = await markLengthOf(request);
  const inner = edgesOf(draft).filter((edge) => edge < draft.firstAdded);
  const found = await findInEncoded(request, inner, markLength, context);
  const traced = (offset: number) => found.get(offset) ?? encoded.size;
  const [decoder, encoder] = [new TextDecoder('utf-8', { ignoreBOM: true }), encoderFor(encoding, isPython)];
  const outer = mapRuns(draft, encoded.size, (run) =>
    isKept(run) ? { start: traced(run.start), end: traced(run.end) } : encoder.encode(decoder.decode(run)),
  );
  return withMarkFirst(outer, markLength);
}
