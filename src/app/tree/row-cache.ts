import { PageCache } from '../../common/page-cache.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { idOf, type TreeNode, type TreeRow } from '../strings/json-in-string.ts';

const PAGE_ROWS = 64;

/** A document's rows, and those of the strings that have been expanded in it, read a page at a time. */
export class RowCache {
  readonly #document: JsonDocument;
  readonly pages = new PageCache<readonly TreeRow[]>();
  /** The strings that have been expanded, by `idOf`, as they are with their children. */
  readonly expanded = new Map<string, TreeRow>();

  constructor(document: JsonDocument) {
    this.#document = document;
  }

  documentOf(node?: TreeNode): JsonDocument {
    return node?.within?.document ?? this.#document;
  }

  /** The row as it is now: the index may have grown, or the string been expanded. */
  refresh(row: TreeRow): TreeRow {
    if (row.kind === 'string') return this.expanded.get(idOf(row)) ?? row;
    return row.complete ? row : this.#document.refresh(row);
  }

  /** The row, if it is here. */
  get(parent: TreeNode, index: number): TreeRow | undefined {
    const row = this.pages.get(this.#key(parent, index))?.[index % PAGE_ROWS];
    return row && this.refresh(row);
  }

  /** Starts to read a row that is missing, or that was read before its end had been indexed. */
  request(parent: TreeNode, index: number): void {
    const key = this.#key(parent, index);
    const row = this.pages.get(key)?.[index % PAGE_ROWS];
    const stale = !row || (!row.complete && this.#document.refresh(row).complete);
    if (stale) this.pages.request(key, () => this.#read(parent, index));
  }

  async load(parent: TreeNode, index: number): Promise<TreeRow | undefined> {
    const load = () => this.pages.load(this.#key(parent, index), () => this.#read(parent, index));
    // The first load may be one that began before the index had reached this row.
    for (let tries = 0; tries < 2 && !this.get(parent, index); tries++) await load();
    return this.get(parent, index);
  }

  #key(parent: TreeNode, index: number): string {
    return `${parent.kind} ${parent.holds?.id ?? idOf(parent)} ${Math.floor(index / PAGE_ROWS)}`;
  }

  async #read(parent: TreeNode, index: number): Promise<readonly TreeRow[]> {
    const from = index - (index % PAGE_ROWS);
    const within = parent.holds ?? parent.within;
    const document = within?.document ?? this.#document;
    const indexed = parent.holds ? document.root : document.refresh(parent);
    const rows = await document.children(indexed, from, PAGE_ROWS);
    if (rows.length < Math.min(PAGE_ROWS, indexed.childCount - from)) {
      throw new Error('These rows are not where the index has them. The file may have changed: open it again.');
    }
    return within ? rows.map((row) => ({ ...row, within })) : rows;
  }
}
