import { binary } from './generated/profile.ts';
import { type Allocating, Heap } from './heap.ts';
import { instantiate } from './instantiate.ts';
import type { MapFunctions } from './mark-maps.ts';
import { type Numbers, numberImports } from './number-imports.ts';

type Variable = { readonly value: number };

/** The exports of assembly/profile.entry.ts, which describes them. */
interface Exports extends Allocating, MapFunctions {
  beginTask(): void;
  resetFields(mostFields: number, inputBytes: number): void;
  fieldUnder(parent: number, keyStart: number, keyEnd: number): number;
  walkBatch(parent: number, start: number, count: number, hasKeys: boolean): number;
  countLarge(
    parent: number,
    keyAt: number,
    kind: number,
    bytes: number,
    length: number,
    headStart: number,
    headEnd: number,
    serial: number,
  ): void;
  readSummary(start: number): void;
  writeSummary(mostValues: number, mostBins: number): void;
  countNumberFields(): number;
  fieldCount: Variable;
  SUMMARY: Variable;
}

export type Profiler = Heap<Exports>;

let kept: Profiler | undefined;

function start(numbers: Numbers): Profiler {
  const host = numberImports(numbers, (from, to) => heap.bytes(from, to));
  const heap: Profiler = new Heap(instantiate<Exports>(binary, { host }));
  return heap;
}

export function profiler(numbers: Numbers): Profiler {
  if (!kept || kept.isSwollen) kept = start(numbers);
  return kept;
}
