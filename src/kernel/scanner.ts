import { binary } from './generated/scan.ts';
import type { KernelMemory } from './input-area.ts';
import { instantiate } from './instantiate.ts';

type Variable = { readonly value: number };

/** The exports of assembly/scan.entry.ts, which describes them. */
export interface Scanner extends KernelMemory {
  configure(loadedEnd: number, output: number, stride: number, strict: boolean): void;
  scan(start: number, end: number, carry: number, expected: number, knownKinds: number): number;
  findCut(from: number, to: number): number;
  measureLines(from: number, to: number): void;
  tokenizerCarry(): number;
  innermostKind(): number;
  ENCLOSING_KINDS: Variable;
  outputEnd: Variable;
  expected: Variable;
  level: Variable;
  deepest: Variable;
  faultAt: Variable;
  lineBreaks: Variable;
  lastLineLength: Variable;
  nonFiniteCount: Variable;
  firstNonFiniteAt: Variable;
  escapedBytesScore: Variable;
  firstEscapedBytesAt: Variable;
  badByteCount: Variable;
  firstBadByteAt: Variable;
}

let instance: Scanner | undefined;

export function scanner(): Scanner {
  instance ??= instantiate<Scanner>(binary);
  return instance;
}
