import type { Decoder } from './decoder.ts';

export const textIn = (encoding: string): Decoder =>
  async function* (packed) {
    const decoder = new TextDecoder(encoding);
    const encoder = new TextEncoder();
    // Always as a stream: otherwise Node 20 reads Windows-1252 as ISO 8859-1, and "€" is lost.
    for await (const bytes of packed.chunks()) yield encoder.encode(decoder.decode(bytes, { stream: true }));
    yield encoder.encode(decoder.decode());
  };
