import { OUTPUT } from '../../../kernel/assembly/query/codes.ts';
import type { CallContext } from '../../../pool/types.ts';
import { withKernel } from '../../query/worker/kernel.ts';
import { readInto } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';

export interface Layout {
  readonly pretty: boolean;
  /** The records are items of an array, rather than lines. */
  readonly makesArray: boolean;
  readonly keepsNonFinite?: boolean;
}

interface LayOutRequest extends Span, Layout {
  readonly source: Source;
  readonly depth: number;
  readonly mostOutput: number;
}

/** Gives the stretch with new white space, and the `rest` of it if `mostOutput` was reached. */
export function layOut(
  { source, start, end, depth, pretty, makesArray, keepsNonFinite = false, mostOutput }: LayOutRequest,
  context: CallContext,
) {
  return withKernel(async (kernel) => {
    const { exports } = kernel;
    const length = end - start;
    const text = kernel.allocateText(length);
    await readInto(source, start, kernel.bytes(text, text + length));
    exports.beginPass(0, 0, false);
    exports.setLayout(pretty, makesArray, keepsNonFinite);
    const done = exports.layOut(text, text + length, depth, mostOutput) - text;
    const bytes = kernel.buffer(OUTPUT).slice();
    context.transfer(bytes.buffer);
    return { bytes, rest: done < length ? { start: start + done, end, depth: exports.depthReached.value } : undefined };
  });
}
