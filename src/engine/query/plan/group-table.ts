import * as code from '../../../kernel/assembly/query/codes.ts';
import { markComputed } from '../../jq/shared/numbers.ts';
import { byteString } from '../shared/byte-string.ts';
import type { Chunk } from './job.ts';
import { concatenated, encode } from './lines.ts';

/** The groups of one batch, as the kernel lays them out. */
export interface BatchGroups {
  readonly groups: Uint32Array;
  readonly bytes: Chunk;
  readonly termCells: Uint32Array;
  readonly terms: Float64Array;
  readonly unsummedKinds: number;
}

interface Cell {
  count: number;
  /** Starts at -0, which leaves the first term as it is. */
  sum: number;
  bestKey: string;
  json?: Chunk;
  /** Its number among the cells whose quantiles are wanted, or else -1. */
  readonly series: number;
}

type Kind = { readonly code: number; readonly fractions?: readonly number[] };

/** Joins the groups of a job's batches, which must be added in order. */
export class GroupTable {
  /** A bit for each kind of value other than a number that was to be summed. */
  unsummedKinds = 0;
  hasTerms = false;
  /** Roughly how much it holds. */
  bytes = 0;
  /** Those of each of `series`, for the caller to fill in. */
  quantiles: readonly (readonly number[])[] = [];
  readonly #kinds: readonly Kind[];
  readonly #series: { cell: Cell; fractions: readonly number[] }[] = [];
  readonly #groupInts: number;
  readonly #groups = new Map<string, Cell[]>();

  constructor(kinds: readonly Kind[]) {
    this.#kinds = kinds;
    this.#groupInts = code.GROUP_INTS + code.CELL_INTS * kinds.length;
  }

  get size(): number {
    return this.#groups.size;
  }

  countIn({ groups }: BatchGroups): number {
    return groups.length / this.#groupInts;
  }

  series(): { count: number; fractions: readonly number[] }[] {
    return this.#series.map(({ cell, fractions }) => ({ count: cell.count, fractions }));
  }

  /** Returns the numbers whose quantiles are wanted, as pairs of doubles: a place in `series`, and the number. */
  add({ groups, bytes, termCells, terms, unsummedKinds }: BatchGroups): Chunk {
    const stretch = (at: number) => bytes.subarray(groups[at], groups[at + 1]);
    const summed: Cell[] = terms.length > 0 ? new Array(groups.length) : [];
    let pairCount = 0;
    for (let group = 0; group < groups.length; group += this.#groupInts) {
      let at = group + code.GROUP_INTS;
      for (const [number, cell] of this.#cellsOf(byteString(stretch(group + 1))).entries()) {
        const kind = this.#kinds[number]?.code;
        const count = groups[at] ?? 0;
        if (count > 0 && kind !== code.COUNT) this.#offer(cell, kind, stretch(at + 1), stretch(at + 3));
        if (count > 0 && kind === code.SUM) summed[at] = cell;
        if (cell.series >= 0) pairCount += count;
        cell.count += count;
        at += code.CELL_INTS;
      }
    }
    const pairs = new Float64Array(2 * pairCount);
    // Doubles are added one by one in the records' order, as any other way would differ from jq in the last digits.
    for (let term = 0, end = 0; term < terms.length; term++) {
      const cell = summed[termCells[term] ?? 0];
      if (!cell) continue;
      cell.sum += terms[term] ?? 0;
      if (cell.series < 0) continue;
      pairs[end++] = cell.series;
      pairs[end++] = terms[term] ?? 0;
    }
    this.hasTerms ||= terms.length > 0;
    this.unsummedKinds |= unsummedKinds;
    return new Uint8Array(pairs.buffer);
  }

  /** For each group in the order of their keys, a line with an array of its aggregates. */
  lines(): Chunk {
    const parts: Chunk[] = [];
    const [opening, comma, closing] = [encode('['), encode(','), encode(']\n')] as const;
    for (const key of [...this.#groups.keys()].sort()) {
      parts.push(opening);
      for (const [number, cell] of this.#cellsOf(key).entries()) {
        if (number > 0) parts.push(comma);
        if (cell.series < 0) parts.push(jsonOf(cell, this.#kinds[number]?.code));
        else parts.push(encode(`[${this.quantiles[cell.series]?.map(markComputed) ?? ''}]`));
      }
      parts.push(closing);
    }
    return concatenated(parts);
  }

  #cellsOf(key: string): Cell[] {
    let cells = this.#groups.get(key);
    if (!cells) {
      cells = this.#kinds.map(({ fractions }) => {
        const cell = { count: 0, sum: -0, bestKey: '', series: fractions ? this.#series.length : -1 };
        if (fractions) this.#series.push({ cell, fractions });
        return cell;
      });
      this.#groups.set(key, cells);
      this.bytes += key.length;
    }
    return cells;
  }

  #offer(cell: Cell, kind: number | undefined, keyBytes: Chunk, json: Chunk): void {
    if (cell.count > 0 && (kind === code.FIRST || kind === code.SUM)) return;
    const key = byteString(keyBytes);
    // Of equals, jq's `min` takes the first and its `max` the last, as `last` does of values that have no key.
    if (cell.count > 0 && key < cell.bestKey !== (kind === code.MIN || kind === code.MIN_BY)) return;
    this.bytes += key.length + json.length - cell.bestKey.length - (cell.json?.length ?? 0);
    cell.bestKey = key;
    cell.json = json.slice();
  }
}

function jsonOf({ count, sum, json }: Cell, kind: number | undefined): Chunk {
  if (kind === code.COUNT) return encode(markComputed(count));
  if (kind === code.SUM && count > 1) return encode(markComputed(sum));
  return json ?? encode('null');
}
