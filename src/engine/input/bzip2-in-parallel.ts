import { mapInOrder } from '../../pool/index.ts';
import type { Span } from '../source/source.ts';
import { StreamChecksum } from './shared/bzip2-checksum.ts';
import { type Flaw, FlawList } from './shared/container-flaws.ts';
import { checkUnpackedSize } from './shared/size-checks.ts';
import type { InputEngine } from './worker/tasks.ts';
import type { UnpackProgress, UnpackRequest } from './worker/unpack/unpack.ts';

/** In bits. The first is short, to show rows soon; later ones grow with the file, so that there are few parts. */
function* planStretches({ source, writeBytes }: UnpackRequest, workers: number): Generator<Span> {
  for (let start = 0; start < source.size; ) {
    const left = source.size - start;
    const wanted = start === 0 ? writeBytes / 16 : Math.max(writeBytes / 2, Math.min(start, left) / 8 / workers);
    const end = start + Math.ceil(wanted);
    yield { start: 8 * start, end: 8 * end };
    start = end;
  }
}

/**
 * Unpacks bzip2 on every core. A stretch starts at the first thing in it that looks like a block, and counts only if
 * the stretch before it ended just there. If not, it is unpacked again from where that one did.
 */
export async function unpackBzip2InParallel(
  engine: InputEngine,
  request: UnpackRequest,
  { signal, onProgress }: { signal: AbortSignal; onProgress(progress: UnpackProgress): void },
): Promise<Flaw[]> {
  const { size } = request.source;
  const unpack = (from: number, until: number, signal: AbortSignal) =>
    engine.call('unpackBzip2Stretch', { ...request, from, until }, { signal, priority: 'background' });
  const guess = async ({ start, end }: Span, signal: AbortSignal) => [await unpack(start, end, signal), end] as const;
  const stretches = mapInOrder(planStretches(request, engine.size), guess, { ahead: engine.size + 1, signal });

  const checksum = new StreamChecksum();
  const list = new FlawList();
  let total = 0;
  let expected = 0;
  for await (const [guessed, until] of stretches) {
    if (expected >= until) continue;
    const { text, events, flaw, next } = guessed.start === expected ? guessed : await unpack(expected, until, signal);
    for (const event of events) list.addCheck(total + event.offset, checksum.add(event));
    total += text?.size ?? 0;
    checkUnpackedSize(total, size);
    onProgress({ offset: Math.min(size, until / 8), part: text });
    if (flaw) list.flaws.push(flaw);
    if (next === undefined) break;
    expected = next;
  }
  return list.flaws;
}
