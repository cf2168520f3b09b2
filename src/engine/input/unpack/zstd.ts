import { Decompress } from 'fzstd';
import type { Decoder, Emit } from './decoder.ts';

export function zstdDecoder(emit: Emit): Decoder {
  const stream = new Decompress(emit);
  return { push: (bytes) => stream.push(bytes), end: () => stream.push(new Uint8Array(), true) };
}
