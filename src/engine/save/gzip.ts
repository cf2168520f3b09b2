import { spend } from '../query/shared/spent-chunks.ts';

type Chunk = Uint8Array<ArrayBuffer>;

/** A browser compresses on the calling thread, which this much holds up for a few milliseconds. */
const STEP_BYTES = 2 ** 18;

/** One member, as some readers stop after the first. Piping would not do: Node's streams then read ahead without end. */
export async function* gzip(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk, void, undefined> {
  const { readable, writable } = new CompressionStream('gzip');
  const writer = writable.getWriter();
  const packed: Chunk[] = [];
  const drained = readable.pipeTo(new WritableStream({ write: (chunk) => void packed.push(chunk) }));
  // A failure is told by the next write.
  drained.catch(() => {});
  const takePacked = async () => new Uint8Array(await new Blob(packed.splice(0)).arrayBuffer());
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES) {
        await writer.write(chunk.slice(at, at + STEP_BYTES));
        if (packed.length > 0) yield await takePacked();
      }
      spend(chunk);
    }
    await writer.close();
    await drained;
    yield await takePacked();
  } finally {
    await writer.abort().catch(() => {});
  }
}
