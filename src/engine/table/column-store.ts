import { LONGEST_LISTED, WRITE_CODE, WRITE_DOUBLE, WRITE_POSITION } from '../../kernel/assembly/query/codes.ts';
import type { JsonNode } from '../document/node.ts';
import { pipe } from '../jq/shared/expression.ts';
import type { DocumentJob } from '../query/plan/job.ts';
import { scan } from '../query/plan/scan.ts';
import { Spool } from '../query/plan/spool.ts';
import { free } from '../query/shared/spent-chunks.ts';
import type { BatchRequest } from '../query/worker/batch-request.ts';
import { instantIn } from './conditions.ts';
import { isField } from './shared/column-path.ts';
import { plainJson } from './shared/plain-json.ts';
import type { ColumnPath, Filter, TableSpec, TimeUnit } from './shared/types.ts';
import { StoredColumn } from './stored-column.ts';
import { readerFor } from './table-program.ts';
import { listOf, parsed } from './table-records.ts';
import type { Condition, Numbers, Piece } from './worker/count-chunk.ts';
import type { TableEngine } from './worker/tasks.ts';

/** The file may spell a value this many times as long, with escapes, and a long one has no code of its own. */
const LONGEST_SPELLING = 6;

const keyOf = (path: ColumnPath, time?: TimeUnit) => JSON.stringify([path, time]);

const hasCode = (json: string) => !/^\s*[[{]/.test(json) && json.length * LONGEST_SPELLING <= LONGEST_LISTED;

/** Of a filter that only keeps or excludes values. */
function valuesNamedBy(filter: Filter): readonly string[] | undefined {
  if (filter.test === 'one-of') return filter.jsons;
  if (filter.test === '==' || filter.test === '!=') return [filter.json];
  return filter.test === 'null' || filter.test === 'not-null' ? ['null'] : undefined;
}

interface FullChunk {
  readonly chunks: Piece[];
  readonly at: number;
  readonly numbers: Numbers;
}

export interface ColumnCondition {
  readonly column: StoredColumn;
  readonly condition: Condition;
}

/**
 * The fields that a table counts, of all its records, in a few bytes each. One pass over the JSON stores them. Every
 * later count, and every filter that asks only about them, then reads these instead.
 */
export class ColumnStore {
  readonly #columns = new Map<string, StoredColumn>();
  /** The chunks that some pass has begun to write. */
  readonly #taken = new WeakSet<Numbers>();
  #writing = Promise.resolve();
  readonly #spools: Spool[] = [];

  /** It is empty until it is filled. */
  column(path: ColumnPath, time?: TimeUnit): StoredColumn {
    const column = this.#columns.get(keyOf(path, time)) ?? new StoredColumn(path, time);
    this.#columns.set(keyOf(path, time), column);
    return column;
  }

  /** The same, for a field that is wanted whatever it costs. One that was given up starts again. */
  insistOn(path: ColumnPath): StoredColumn {
    const { hasTooManyValues, isInsisted } = this.column(path);
    if (hasTooManyValues && !isInsisted) this.#columns.delete(keyOf(path));
    return Object.assign(this.column(path), { isInsisted: true });
  }

  /** The view's filters as conditions on columns that hold at least `length` records; undefined if any cannot be one. */
  conditionsFor({ filters = [] }: TableSpec, length: number): ColumnCondition[] | undefined {
    const conditions = filters.map((filter) => this.#conditionFor(filter));
    const isUsable = (found?: ColumnCondition): found is ColumnCondition =>
      found !== undefined && !found.column.hasTooManyValues && found.column.length >= length;
    return conditions.every(isUsable) ? conditions : undefined;
  }

  #conditionFor(filter: Filter): ColumnCondition | undefined {
    const column = this.#columns.get(keyOf(filter.path, 'time' in filter ? filter.time : undefined));
    if (column && filter.test === 'between') return { column, condition: { from: filter.from, to: filter.to } };
    const jsons = valuesNamedBy(filter);
    if (!column || column.time || !jsons?.every(hasCode)) return undefined;
    const codes = jsons.map((json) => column.codeOf(plainJson(json.trim())));
    return { column, condition: { codes, keeps: filter.test !== '!=' && filter.test !== 'not-null' } };
  }

  /** Reads the records that the columns lack, and pauses after each chunk. At most one may be of times. */
  async *fill(job: DocumentJob<TableEngine>, node: JsonNode, columns: readonly StoredColumn[]): AsyncGenerator<void> {
    for (;;) {
      const short = columns.filter(({ length, hasTooManyValues }) => length < node.childCount && !hasTooManyValues);
      if (short.length === 0) return this.#written();
      const from = Math.min(...short.map(({ length }) => length));
      const shortest = short.filter(({ length }) => length === from);
      for await (const _ of this.#read(job, node, shortest, from)) {
        const full = this.#takeFullChunks(shortest);
        if (full.length === 0) continue;
        // Reading goes on while one chunk is written.
        await this.#written();
        this.#writing = this.#write(job, full);
        // A failure surfaces in its turn; until then it must not count as unhandled.
        this.#writing.catch(() => {});
        yield;
      }
    }
  }

  async *#read(job: DocumentJob<TableEngine>, node: JsonNode, columns: readonly StoredColumn[], first: number) {
    const { engine, document, sizes } = job;
    const inEntries = !columns.every(({ path }) => isField(path));
    const { records, steps } = listOf(document, node, {}, inEntries);
    const effects = columns.map(({ path, time }) => {
      const field = readerFor(inEntries)(path);
      return { code: time ? WRITE_DOUBLE : WRITE_CODE, of: pipe(...parsed([time ? instantIn(field, time) : field])) };
    });

    async function call(request: BatchRequest, signal: AbortSignal) {
      const coded = columns.filter(({ time, hasTooManyValues }) => !time && !hasTooManyValues);
      const asked = columns.flatMap((column, at) => {
        const effect = request.effects[at];
        return effect && !column.hasTooManyValues ? [{ ...effect, operand: Math.max(0, coded.indexOf(column)) }] : [];
      });
      const terms = { effects: asked, fieldCount: coded.length, mostValues: sizes.facetValues };
      const from = Math.max(first, request.batch.firstIndex);
      return { from, coded, ...(await engine.call('encodeBatch', { ...request, ...terms }, { signal })) };
    }

    // Asking for positions keeps a large record from being taken apart, so that each record gives one number a column.
    const pass = { steps, effects: [...effects, { code: WRITE_POSITION }], call };
    for await (const { from, coded, fields, instants } of scan(job, { ...records, from: first }, pass)) {
      // A pass that was cancelled may still be running beside this one.
      for (const column of columns.filter(({ length, hasTooManyValues }) => length === from && !hasTooManyValues)) {
        if (column.time) column.add(instants, sizes.chunkRecords);
        else column.addCoded(fields[coded.indexOf(column)], node.childCount - from, sizes);
      }
      for (const numbers of [instants, ...fields.map((field) => field?.codes)]) if (numbers) free(numbers.buffer);
      if (columns.every(({ hasTooManyValues }) => hasTooManyValues)) return;
      yield;
    }
  }

  #takeFullChunks(columns: readonly StoredColumn[]): FullChunk[] {
    const full = columns.flatMap(({ chunks }) =>
      chunks.flatMap((numbers, at) =>
        'source' in numbers || this.#taken.has(numbers) ? [] : [{ chunks, at, numbers }],
      ),
    );
    for (const { numbers } of full) this.#taken.add(numbers);
    return full;
  }

  /** A failure is told once, so that the count can be run again. */
  #written(): Promise<void> {
    const writing = this.#writing;
    this.#writing = Promise.resolve();
    return writing;
  }

  /** Moves chunks out of memory. */
  async #write(job: DocumentJob<TableEngine>, full: readonly FullChunk[]): Promise<void> {
    const spool = new Spool({ ...job, sizes: { ...job.sizes, memoryBytes: 0 } });
    this.#spools.push(spool);
    for (const { numbers } of full) await spool.write(new Uint8Array(numbers.buffer));
    const source = await spool.finish();
    let start = 0;
    for (const { chunks, at, numbers } of full) {
      chunks[at] = { source, span: { start, end: start + numbers.byteLength }, width: numbers.BYTES_PER_ELEMENT };
      start += numbers.byteLength;
      free(numbers.buffer);
    }
  }

  async close(): Promise<void> {
    await this.#written().catch(() => {});
    await Promise.all(this.#spools.splice(0).map((spool) => spool.close()));
  }
}
