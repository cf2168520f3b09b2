/** Turns packed or encoded bytes into plainer ones, part by part. It hands them to the `Emit` that it was made with. */
export interface Decoder {
  push(bytes: Uint8Array): void;
  end(): void;
}

export type Emit = (bytes: Uint8Array) => void;

/** The packed bytes are cut off or corrupt. What came before is good. */
export class Breakage extends Error {}

export function textDecoder(encoding: string, emit: Emit): Decoder {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  return {
    // Always as a stream: otherwise Node 20 reads Windows-1252 as ISO 8859-1, and "€" is lost.
    push: (bytes) => emit(encoder.encode(decoder.decode(bytes, { stream: true }))),
    end: () => emit(encoder.encode(decoder.decode())),
  };
}
