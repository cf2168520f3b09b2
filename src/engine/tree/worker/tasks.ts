import type { LentPool } from '../../../pool/types.ts';
import type { Row } from '../../document/node.ts';
import { decodeHead, decodeText } from '../../document/strings.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { Listing, type ListingRequest } from './listing.ts';
import { type Layout, Reformatter } from './reformat.ts';
import { readStringPart } from './string-parts.ts';

function repeatedKeys(listing: Listing): Set<string | undefined> {
  const repeated = new Set<string | undefined>();
  if (listing.batch.kind !== 'object') return repeated;
  const seen = new Set<string | undefined>();
  for (let position = 0; position < listing.batch.count; position++) {
    const key = listing.key(position);
    (seen.has(key) ? repeated : seen).add(key);
  }
  return repeated;
}

/** The rows of the batch's children from index `from` up to, but not including, `to`. */
async function listRows({ from, to, ...request }: ListingRequest & { from: number; to: number }): Promise<Row[]> {
  const listing = await Listing.of(request);
  const { firstIndex, count } = request.batch;
  const repeated = repeatedKeys(listing);
  const rows: Row[] = [];
  for (let position = Math.max(0, from - firstIndex); position < Math.min(count, to - firstIndex); position++) {
    const row = listing.row(position);
    rows.push(repeated.has(row.key) ? { ...row, repeatedKey: true } : row);
  }
  return rows;
}

/** The index of the batch's last member with this key. */
async function findKey({ key, ...request }: ListingRequest & { key: string }): Promise<number | undefined> {
  const listing = await Listing.of(request);
  for (let position = request.batch.count - 1; position >= 0; position--) {
    if (listing.key(position) === key) return request.batch.firstIndex + position;
  }
  return undefined;
}

/** The index of the batch's last child that starts, key included, at or before the offset. */
async function findOffset({ offset, ...request }: ListingRequest & { offset: number }): Promise<number | undefined> {
  const listing = await Listing.of(request);
  for (let position = request.batch.count - 1; position >= 0; position--) {
    if (listing.memberStart(position) <= offset) return request.batch.firstIndex + position;
  }
  return undefined;
}

interface TextRequest extends Span {
  readonly source: Source;
  readonly form: Layout | 'raw';
  /** The value goes on past `end`. */
  readonly isCut: boolean;
}

async function readText({ source, form, isCut, ...span }: TextRequest): Promise<string> {
  const raw = await readSpan(source, span);
  const bytes = form === 'raw' ? raw : new Reformatter(form).push(raw);
  return isCut ? decodeHead(bytes) : decodeText(bytes);
}

export const treeTasks = { listRows, findKey, findOffset, readText, readStringPart };

export type TreeEngine = LentPool<typeof treeTasks>;
