import { LINE_FEED } from './assembly/scan/bytes.ts';
import type { ExportFunctions } from './export-functions.ts';
import { binary } from './generated/query.ts';
import { instantiate } from './instantiate.ts';
import type { MapFunctions } from './mark-maps.ts';
import { type Numbers, numberImports } from './number-imports.ts';

/** See src/kernel/assembly/query.entry.ts. */
interface Exports extends ExportFunctions, MapFunctions {
  beginTask(): void;
  allocate(bytes: number): number;
  setBatch(start: number, hasKeys: boolean, view: number, firstPosition: number, from: number, to: number): void;
  beginPass(task: number, cellCount: number, isIntermediate: boolean): void;
  runBatch(fields: number, step: number): void;
  tryBatch(fields: number, step: number): number;
  sampleBatch(fields: number, step: number, count: number): void;
  joinObjects(): void;
  replayBatch(fields: number, step: number, answers: number, stepForAnswers: number): void;
  sortOwnEntries(): void;
  sortEntries(start: number, end: number, low: number, high: number, boundsEnd: number): void;
  writeSorted(form: number, isDistinct: boolean, most: number): void;
  surveyRecords(start: number, count: number, hasKeys: boolean, withItems: boolean, most: number): void;
  surveyPartOfRecord(start: number, count: number, hasKeys: boolean, firstIndex: number, most: number): void;
  bufferStart(buffer: number): number;
  bufferEnd(buffer: number): number;
  unsummedKinds: { value: number };
  firstEntry: { value: number };
  lastEntry: { value: number };
}

/** 1 or 0 for whether a text matches, or `UNSURE`. */
export type Matcher = (text: string) => number;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class QueryKernel {
  readonly exports: Exports & { memory: WebAssembly.Memory };
  #matchers: Matcher[] = [];

  constructor(numbers: Numbers) {
    const host = {
      ...numberImports(numbers, (start, end) => this.bytes(start, end)),
      matches: (matcher: number, start: number, end: number) => this.#matchers[matcher]?.(this.text(start, end)),
    };
    this.exports = instantiate<Exports>(binary, { host });
  }

  /** Takes back all memory. */
  beginTask(): void {
    this.exports.beginTask();
    this.#matchers = [];
  }

  addMatcher(matcher: Matcher): number {
    return this.#matchers.push(matcher) - 1;
  }

  /** A view, which holds until the kernel next allocates. */
  bytes(start: number, end: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.exports.memory.buffer, start, end - start);
  }

  buffer(number: number): Uint8Array<ArrayBuffer> {
    return this.bytes(this.exports.bufferStart(number), this.exports.bufferEnd(number));
  }

  text(start: number, end: number): string {
    return decoder.decode(this.bytes(start, end));
  }

  /** Room for JSON text, followed by a line feed and a zero, at which every scan for the next token stops. */
  allocateText(length: number): number {
    const start = this.exports.allocate(length);
    this.bytes(start + length, start + length + 2).set([LINE_FEED, '0'.charCodeAt(0)]);
    return start;
  }

  putText(text: string): [start: number, end: number] {
    return this.putBytes(encoder.encode(text));
  }

  putBytes(bytes: Uint8Array): [start: number, end: number] {
    const start = this.allocateText(bytes.length);
    this.bytes(start, start + bytes.length).set(bytes);
    return [start, start + bytes.length];
  }

  putIntegers(integers: readonly number[]): number {
    const start = this.exports.allocate(4 * integers.length);
    this.setIntegers(start, integers);
    return start;
  }

  setIntegers(start: number, integers: readonly number[]): void {
    new Int32Array(this.exports.memory.buffer, start, integers.length).set(integers);
  }
}
