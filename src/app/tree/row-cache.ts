import { PageCache } from '../../common/page-cache.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode, Row } from '../../engine/document/node.ts';

const PAGE_ROWS = 64;

/** A document's rows, read a page at a time. */
export class RowCache {
  readonly #document: JsonDocument;
  readonly pages = new PageCache<readonly Row[]>();

  constructor(document: JsonDocument) {
    this.#document = document;
  }

  /** The row, if it is here. */
  get(parent: JsonNode, index: number): Row | undefined {
    const row = this.pages.get(this.#key(parent, index))?.[index % PAGE_ROWS];
    return row && !row.complete ? this.#document.refresh(row) : row;
  }

  /** Starts to read a row that is missing, or that was read before its end had been indexed. */
  request(parent: JsonNode, index: number): void {
    const key = this.#key(parent, index);
    const row = this.pages.get(key)?.[index % PAGE_ROWS];
    const stale = !row || (!row.complete && this.#document.refresh(row).complete);
    if (stale) this.pages.request(key, () => this.#read(parent, index));
  }

  async load(parent: JsonNode, index: number): Promise<Row | undefined> {
    const load = () => this.pages.load(this.#key(parent, index), () => this.#read(parent, index));
    // The first load may be one that began before the index had reached this row.
    for (let tries = 0; tries < 2 && !this.get(parent, index); tries++) await load();
    return this.get(parent, index);
  }

  #key(parent: JsonNode, index: number): string {
    return `${parent.kind} ${parent.start} ${Math.floor(index / PAGE_ROWS)}`;
  }

  async #read(parent: JsonNode, index: number): Promise<readonly Row[]> {
    const from = index - (index % PAGE_ROWS);
    const indexed = this.#document.refresh(parent);
    const rows = await this.#document.children(indexed, from, PAGE_ROWS);
    if (rows.length < Math.min(PAGE_ROWS, indexed.childCount - from)) {
      throw new Error('These rows are not where the index has them. The file may have changed: open it again.');
    }
    return rows;
  }
}
