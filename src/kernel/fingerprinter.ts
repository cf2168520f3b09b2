import { binary } from './generated/fingerprint.ts';
import type { KernelMemory } from './input-area.ts';
import { instantiate } from './instantiate.ts';

/** The exports of assembly/fingerprint.entry.ts, which describes them. */
export interface Fingerprinter extends KernelMemory {
  KEY_PARTS: { value: number };
  TOTALS: { value: number };
  setSeed(low: number, high: number): void;
  hashName(start: number, end: number): bigint;
  shareOf(name: bigint, value: bigint): bigint;
  configure(isDeep: boolean, keyParts: number, sampleEvery: number, standIn: number): void;
  describe(start: number, offset: number, isObject: boolean, rule: number, index: number, output: number): number;
}

/** WebAssembly memory never shrinks, so an instance that a large value has swollen past this is let go. */
const MOST_KEPT_BYTES = 32 * 2 ** 20;

let kept: Fingerprinter | undefined;

export function fingerprinter(): Fingerprinter {
  if (!kept || kept.memory.buffer.byteLength > MOST_KEPT_BYTES) kept = instantiate<Fingerprinter>(binary);
  return kept;
}
