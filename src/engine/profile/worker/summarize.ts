import { TEXT_BYTES } from '../../../kernel/assembly/profile/codes.ts';
import { KIND_ARRAY, KIND_OBJECT, KIND_STRING } from '../../../kernel/assembly/query/codes.ts';
import { markMaps } from '../../../kernel/mark-maps.ts';
import { type Profiler, profiler } from '../../../kernel/profiler.ts';
import type { CallContext } from '../../../pool/index.ts';
import { findMaps } from '../../document/find-maps.ts';
import { readInto } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { sizeOf } from '../../source/source.ts';
import type { Piece } from '../../tree/split-into-pieces.ts';
import { stringParts } from '../../tree/worker/string-parts.ts';
import type { Bounds, FieldProfile } from '../shared/types.ts';
import { arrangeFields, chooseFields, shapeOf } from './arrange-fields.ts';
import { readSummary } from './read-summary.ts';

/** What the kernel knows of some records. Only a worker looks inside it. */
export type Summary = Uint8Array<ArrayBuffer>;

export interface SummaryRequest {
  readonly source: Source;
  readonly piece: Piece;
  readonly pieceBytes: number;
  /** The keys from a record to the piece's container, with null for an array. None if the batch is of records. */
  readonly keys: readonly (string | null)[] | undefined;
  readonly bounds: Bounds;
}

export interface JoinRequest {
  readonly summaries: Summary[];
  readonly bounds: Bounds;
  /** No more will follow. */
  readonly isLast: boolean;
  /** The node is the only record. */
  readonly isOneRecord: boolean;
}

export type Joined = { summary: Summary; fields: FieldProfile[] } | { again: Bounds };

/** Until fields have been chosen, the kernel takes this many times the limit, for there to be a choice. */
const CANDIDATES_PER_FIELD = 20;
/** The values that all fields keep between them, unless that leaves each fewer than `FEWEST_VALUES`. */
const VALUES_IN_ALL = 200_000;
const FEWEST_VALUES = 200;
/** For a field's percentiles. The fields that have numbers share `VALUES_IN_ALL` bins in the same way. */
const MOST_BINS = 4096;

const RECORDS = -1;
const NO_ROOM = -1;

function fieldUnder(kernel: Profiler, parent: number, key: string | null): number {
  const [start, end] = key === null ? [0, 0] : kernel.put(key);
  return kernel.exports.fieldUnder(parent, start, end);
}

function begin({ fields, chosen, maps = [] }: Bounds, inputBytes: number): Profiler {
  const kernel = profiler({ parseNumber: Number, formatNumber: String, markComputed: String });
  kernel.exports.beginTask();
  markMaps(kernel.exports, maps, (key) => kernel.put(key));
  kernel.exports.resetFields(chosen?.length ?? CANDIDATES_PER_FIELD * fields, inputBytes);
  for (const { parent, key } of chosen?.slice(1) ?? []) fieldUnder(kernel, parent, key);
  return kernel;
}

function finish(kernel: Profiler, bounds: Bounds, { transfer }: CallContext): Summary {
  const { exports } = kernel;
  const shareOf = (fields: number) =>
    Math.min(bounds.values, Math.max(FEWEST_VALUES, Math.floor(VALUES_IN_ALL / fields)));
  exports.writeSummary(shareOf(exports.fieldCount.value), Math.min(MOST_BINS, shareOf(exports.countNumberFields())));
  const summary = kernel.bytes(...kernel.contents(exports.SUMMARY)).slice();
  transfer(summary.buffer);
  return summary;
}

/** The first characters of a string that is too large to load, and its length in code points. */
async function measureString(source: Source, value: Span, partBytes: number, signal: AbortSignal) {
  let head = '';
  let length = 0;
  for await (const { text } of stringParts(source, value, partBytes, signal)) {
    if (head.length <= TEXT_BYTES) head += text.slice(0, 2 * TEXT_BYTES);
    length += text.replace(/[\u{10000}-\u{10ffff}]/gu, '.').length;
  }
  return { head, length };
}

async function countPiece(kernel: Profiler, parent: number, request: SummaryRequest, signal: AbortSignal) {
  const { source, pieceBytes } = request;
  const { batch, large } = request.piece;
  const hasKeys = batch.kind === 'object';
  const [start, end] = kernel.allocateBatch(sizeOf(batch));
  await readInto(source, batch.start, kernel.bytes(start, end));
  const rest = kernel.exports.walkBatch(parent, start, batch.count - (large ? 1 : 0), hasKeys);
  if (!large) return;

  const kind = large.kind === 'string' ? KIND_STRING : large.kind === 'array' ? KIND_ARRAY : KIND_OBJECT;
  const { head, length } =
    kind === KIND_STRING
      ? await measureString(source, large, pieceBytes, signal)
      : { head: '', length: large.childCount };
  const bytes = end - rest + sizeOf(large);
  kernel.exports.countLarge(parent, hasKeys ? rest : 0, kind, bytes, length, ...kernel.put(head), large.start);
}

export async function summarizePiece(request: SummaryRequest, context: CallContext): Promise<Summary> {
  const { piece, keys, bounds } = request;
  const kernel = begin(bounds, sizeOf(piece.batch));
  const parent = keys?.reduce((field, key) => (field === NO_ROOM ? field : fieldUnder(kernel, field, key)), 0);
  // The bytes of a container that has no field were counted with its parent's.
  if (parent !== NO_ROOM) await countPiece(kernel, parent ?? RECORDS, request, context.signal);
  return finish(kernel, bounds, context);
}

/** Joins summaries, in the order of the file. If they have maps or too many fields, it says how to start again. */
export function joinSummaries(request: JoinRequest, context: CallContext): Joined {
  const { summaries, bounds, isLast, isOneRecord } = request;
  const { maps = [], chosen } = bounds;
  const bytes = summaries.reduce((sum, { length }) => sum + length, 0);
  const kernel = begin(bounds, bytes);
  for (const summary of summaries) kernel.exports.readSummary(kernel.put(summary)[0]);
  const summary = finish(kernel, bounds, context);
  const counted = readSummary(summary);
  const hasTooMany = counted.length > bounds.fields;
  // The more records have been seen, the surer a map is told from a record, so that waits for as long as it can.
  const shape = (hasTooMany || isLast) && !chosen && shapeOf(counted);
  const known = new Set(maps.map((path) => JSON.stringify(path)));
  const found = (shape ? findMaps(shape, { isRecord: !isOneRecord }) : []).filter(
    (path) => !known.has(JSON.stringify(path)),
  );
  if (found.length > 0) return { again: { ...bounds, maps: [...maps, ...found] } };
  if (hasTooMany) return { again: { ...bounds, chosen: chooseFields(counted, bounds.fields) } };
  return { summary, fields: arrangeFields(counted) };
}
