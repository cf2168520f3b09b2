import type { Source } from './source.ts';

type Bytes = Uint8Array<ArrayBuffer>;
export type Read = (source: Source, offset: number, target: Bytes) => Promise<void>;

const BLOCK_BYTES = 2 ** 18;
const MOST_BLOCKS = 32;

/** The one that was used last comes last. */
const blocks = new Map<string, Bytes>();

async function blockAt(source: Source, name: string, start: number, read: Read): Promise<Bytes> {
  const key = `${name} ${start}`;
  let block = blocks.get(key);
  if (!block) {
    block = new Uint8Array(Math.min(BLOCK_BYTES, source.size - start));
    await read(source, start, block);
  }
  blocks.delete(key);
  blocks.set(key, block);
  const [oldest] = blocks.keys();
  if (oldest !== undefined && blocks.size > MOST_BLOCKS) blocks.delete(oldest);
  return block;
}

/** An edit reads the same few places dozens of times, and each read of a picked file takes milliseconds. `name` stands for the bytes. */
export function throughRecentBlocks(name: string, read: Read): Read {
  return async (source, offset, target) => {
    if (target.length > BLOCK_BYTES) return read(source, offset, target);
    for (let start = offset - (offset % BLOCK_BYTES); start < offset + target.length; start += BLOCK_BYTES) {
      const block = await blockAt(source, name, start, read);
      target.set(
        block.subarray(Math.max(0, offset - start), offset + target.length - start),
        Math.max(0, start - offset),
      );
    }
  };
}
