import type { Engine } from '../../engine/engine.ts';
import { LineOpener } from '../../engine/follow/line-opener.ts';
import { lastLogLineEnd } from '../../engine/input/shared/split-lines.ts';
import { sharedSource } from '../../engine/source/source.ts';
import type { Piece } from '../pieces/piece-reader.ts';

/** Opens each run of whole lines as it comes. Unlike a `PieceReader`, it never waits for the end of the text. */
export async function* openLines(
  engine: Engine,
  runs: AsyncIterable<Uint8Array>,
): AsyncGenerator<Piece, void, undefined> {
  const opener = new LineOpener(engine);
  let buffer = Buffer.from(new SharedArrayBuffer(0));
  let held = Buffer.alloc(0);
  let lines = 0;
  for await (const run of runs) {
    const length = held.length + run.length;
    // Shared memory is slow to be collected, so one buffer serves all pieces.
    if (length > buffer.length) buffer = Buffer.from(new SharedArrayBuffer(2 * length));
    buffer.set(held);
    buffer.fill(run, held.length, length);
    const end = lastLogLineEnd(buffer.subarray(0, length));
    held = Buffer.from(buffer.subarray(end, length));
    if (end === 0) continue;
    const before = { lines, columns: 0 };
    const onEnd = ({ line }: { line: number }) => (lines = before.lines + line - 1);
    yield { document: await opener.open(sharedSource(buffer.subarray(0, end)), { onEnd }), before };
  }
}
