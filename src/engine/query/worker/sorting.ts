// An external sort. Each batch is sorted into a run, and the runs go to one temporary file. Samples of their keys
// then split the order into partitions of about equal size, each of which a worker merges from its part of every run.
import { AS_ENTRIES, ENTRY_HEADER_BYTES, OUTPUT, SERIAL_BYTES } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import { readInto } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { byteString } from '../shared/byte-string.ts';
import type { BatchRequest } from './batch-request.ts';
import { runBatch } from './run-batch.ts';

/** Samples lie further apart where keys are longer than this, so that they stay a small part of the whole. */
const SHORT_KEY_BYTES = 512;

type Sample = [key: string, offset: number];

export interface Selection {
  /** Keep only the first entry with each key. */
  readonly distinct: boolean;
  /** Keep only this many entries, from the start. */
  readonly most: number;
}

export interface Run extends Span {
  /** JSON, so that the calling thread can hold and pass on many samples at no cost. */
  readonly samples: string;
}

/** The entries with keys from `low` up to `high`. An empty bound is no bound. */
export interface Partition {
  readonly low: string;
  readonly high: string;
  /** Starts and ends, in turn, of stretches that hold these entries and a few more. */
  readonly spans: Float64Array;
}

function sample(run: Uint8Array, spacing: number): Sample[] {
  const lengths = new DataView(run.buffer, run.byteOffset);
  const samples: Sample[] = [];
  for (let offset = 0, due = 0; offset < run.length; ) {
    const keyLength = lengths.getUint32(offset, true);
    const keyStart = offset + ENTRY_HEADER_BYTES;
    if (offset >= due) {
      samples.push([byteString(run.subarray(keyStart, keyStart + keyLength)), offset]);
      due = offset + spacing * Math.ceil(keyLength / SHORT_KEY_BYTES);
    }
    offset = keyStart + keyLength + lengths.getUint32(offset + 4, true);
  }
  return samples;
}

export async function sortBatch(kernel: QueryKernel, request: BatchRequest & Selection & { sampleBytes: number }) {
  const outcome = await runBatch(kernel, request);
  kernel.exports.sortOwnEntries();
  kernel.exports.writeSorted(AS_ENTRIES, request.distinct, request.most);
  const bytes = kernel.buffer(OUTPUT).slice();
  return { ...outcome, bytes, samples: JSON.stringify(sample(bytes, request.sampleBytes)) };
}

export interface MergePlanRequest {
  readonly runs: readonly Run[];
  readonly partitionBytes: number;
  readonly distinct: boolean;
}

export function planMerge({ runs, partitionBytes, distinct }: MergePlanRequest): Partition[] {
  const cursors = runs.map((run) => ({ run, samples: JSON.parse(run.samples) as Sample[], passed: 0 }));
  const weighted = cursors.flatMap(({ run, samples }) =>
    samples.map(([key, offset], at) => ({ key, bytes: (samples[at + 1]?.[1] ?? run.end - run.start) - offset })),
  );
  weighted.sort((a, b) => (a.key < b.key ? -1 : 1));

  const bounds = new Set<string>();
  let filled = 0;
  for (const { key, bytes } of weighted) {
    if (filled >= partitionBytes) {
      // Without its serial number, a bound falls before all entries with its key, and so keeps them together.
      bounds.add(distinct ? key.slice(0, -SERIAL_BYTES) : key);
      filled = 0;
    }
    filled += bytes;
  }

  return [...bounds, ''].map((high, at, highs) => {
    const spans = cursors.flatMap((cursor) => {
      const { run, samples } = cursor;
      const start = samples[cursor.passed - 1]?.[1] ?? 0;
      while (cursor.passed < samples.length && (high === '' || (samples[cursor.passed]?.[0] ?? '') < high)) {
        cursor.passed++;
      }
      const end = samples[cursor.passed]?.[1] ?? run.end - run.start;
      return start < end ? [run.start + start, run.start + end] : [];
    });
    return { low: highs[at - 1] ?? '', high, spans: Float64Array.from(spans) };
  });
}

export interface MergeRequest extends Selection, Partition {
  readonly source: Source;
  /** One of the kernel's `AS` codes. */
  readonly form: number;
}

export async function mergePartition(kernel: QueryKernel, request: MergeRequest) {
  const { source, spans, low, high, form, distinct, most } = request;
  const { exports } = kernel;
  const bounds = exports.allocate(low.length + high.length);
  const boundsEnd = bounds + low.length + high.length;
  kernel.bytes(bounds, boundsEnd).set(Uint8Array.from(low + high, (character) => character.charCodeAt(0)));

  const start = exports.allocate(spans.reduce((total, offset, at) => total + (at % 2 ? offset : -offset), 0));
  let end = start;
  for (let at = 0; at < spans.length; at += 2) {
    const [from = 0, to = 0] = spans.subarray(at);
    await readInto(source, from, kernel.bytes(end, end + to - from));
    end += to - from;
  }
  exports.sortEntries(start, end, bounds, bounds + low.length, boundsEnd);
  exports.writeSorted(form, distinct, most);

  const keyOf = (entry: number) => {
    const length = entry && new DataView(exports.memory.buffer).getUint32(entry, true) - SERIAL_BYTES;
    return byteString(kernel.bytes(entry + ENTRY_HEADER_BYTES, entry + ENTRY_HEADER_BYTES + length));
  };
  const [firstKey, lastKey] = [keyOf(exports.firstEntry.value), keyOf(exports.lastEntry.value)];
  return { bytes: kernel.buffer(OUTPUT).slice(), firstKey, lastKey };
}
