import { batch, computed, signal } from '@preact/signals';
import { messageOf } from '../../common/message-of.ts';
import { PageCache } from '../../common/page-cache.ts';
import type { ChangeRow, Comparison, ComparisonRow, SameRow } from '../../engine/compare/shared/types.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode, Path, Row } from '../../engine/document/node.ts';

const PAGE_ROWS = 128;
const STEP_MARGIN = 4;

/** A child that unfolding a `same` row shows, as the old document has it. */
export interface UnchangedRow {
  readonly is: 'unchanged';
  readonly depth: number;
  readonly path: Path;
  readonly node: Row;
}

export type Line = ComparisonRow | UnchangedRow;

/** The place of a line: a row of the comparison, or one of the children under it. */
interface Spot {
  readonly row: number;
  readonly child?: number;
}

interface Unfolded {
  readonly row: number;
  readonly same: SameRow;
}

export const isChange = (line: Line | undefined): line is ChangeRow =>
  line?.is === 'add' || line?.is === 'remove' || line?.is === 'replace';

/** The node whose value starts at an offset. */
export async function nodeAt(
  document: JsonDocument,
  { path, start }: { path: Path; start: number },
): Promise<JsonNode> {
  return (path.length > 0 && (await document.trailAt(start)).at(-1)) || document.root;
}

/** A comparison's rows, with the children of those that are unfolded between them, and a cursor. */
export class ComparedLines {
  readonly pages = new PageCache<readonly Line[]>();
  /** `margin` is how many lines are to be in view on either side of it. */
  readonly lastMove = signal({ position: -1, margin: 0 });
  /** The position of the selected line; -1 for none. */
  readonly cursor = computed(() => this.lastMove.value.position);
  readonly count = computed(() =>
    this.#unfolded.value.reduce((count, { same }) => count + same.count, this.#comparison.rowCount),
  );
  /** The number of the change that the cursor is on, from 1. */
  readonly changeNumber = signal<number>();
  readonly #comparison: Comparison;
  readonly #old: JsonDocument;
  /** In order. */
  readonly #unfolded = signal<readonly Unfolded[]>([]);
  #steps: Promise<unknown> = Promise.resolve();

  constructor(comparison: Comparison, old: JsonDocument) {
    this.#comparison = comparison;
    this.#old = old;
  }

  /** Undefined until `request` has brought it. */
  at(position: number): Line | undefined {
    const spot = this.#spotAt(position);
    return this.pages.get(pageKey(spot))?.[(spot.child ?? spot.row) % PAGE_ROWS];
  }

  request(from: number, count: number): void {
    for (let position = from; position < from + count; position++) {
      const spot = this.#spotAt(position);
      if (!this.pages.get(pageKey(spot))) this.pages.request(pageKey(spot), () => this.#readPage(spot));
    }
  }

  isUnfolded(position: number): boolean {
    const { row } = this.#spotAt(position);
    return this.#unfolded.value.some((unfolded) => unfolded.row === row);
  }

  select(position: number, margin = 0): void {
    const within = Math.max(0, Math.min(position, this.count.peek() - 1));
    const line = this.at(within);
    batch(() => {
      this.lastMove.value = { position: within, margin };
      this.changeNumber.value = isChange(line) ? line.changesBefore + 1 : undefined;
    });
    // A jump can land on a line that has not been read.
    if (!line)
      this.#inTurn(() => this.#read(this.#spotAt(within)).then((read) => read && this.select(this.cursor.peek())));
  }

  /** Of a `same` row, or of the one that a child is under. The cursor goes to that row. */
  setUnfolded(position: number, isUnfolded: boolean): void {
    const { row } = this.#spotAt(position);
    const others = this.#unfolded.peek().filter((unfolded) => unfolded.row !== row);
    const same = this.#unfolded.peek().find((unfolded) => unfolded.row === row)?.same ?? this.at(position);
    if (same?.is !== 'same') return;
    batch(() => {
      this.#unfolded.value = isUnfolded ? [...others, { row, same }].sort((a, b) => a.row - b.row) : others;
      this.select(this.#positionOf(row));
    });
  }

  /** Goes to the next or the previous change, and round at either end. */
  step(by: 1 | -1): Promise<unknown> {
    const { rowCount } = this.#comparison;
    return this.#inTurn(async () => {
      const cursor = this.cursor.peek();
      let { row } = cursor < 0 ? { row: by > 0 ? -1 : 0 } : this.#spotAt(cursor);
      for (let left = rowCount; left > 0; left--) {
        row = (row + by + rowCount) % rowCount;
        if (isChange(await this.#read({ row }))) return this.select(this.#positionOf(row), STEP_MARGIN);
      }
    });
  }

  /** So that no press of a held key is lost while a page is read. */
  #inTurn(work: () => Promise<unknown>): Promise<unknown> {
    this.#steps = this.#steps.then(work).catch((error) => {
      this.pages.error.value = messageOf(error);
    });
    return this.#steps;
  }

  #spotAt(position: number): Spot {
    let row = position;
    for (const unfolded of this.#unfolded.value) {
      if (row <= unfolded.row) break;
      if (row <= unfolded.row + unfolded.same.count) return { row: unfolded.row, child: row - unfolded.row - 1 };
      row -= unfolded.same.count;
    }
    return { row };
  }

  #positionOf(row: number): number {
    return this.#unfolded.peek().reduce((sum, above) => sum + (above.row < row ? above.same.count : 0), row);
  }

  async #read(spot: Spot): Promise<Line | undefined> {
    const key = pageKey(spot);
    const page = this.pages.get(key) ?? (await this.pages.load(key, () => this.#readPage(spot)));
    return page[(spot.child ?? spot.row) % PAGE_ROWS];
  }

  async #readPage({ row, child }: Spot): Promise<readonly Line[]> {
    const first = (child ?? row) - ((child ?? row) % PAGE_ROWS);
    const same = child === undefined ? undefined : this.#unfolded.peek().find((unfolded) => unfolded.row === row)?.same;
    if (!same) return this.#comparison.rows(first, Math.min(PAGE_ROWS, this.#comparison.rowCount - first));
    const parent = await nodeAt(this.#old, same.parent);
    const children = await this.#old.children(parent, same.from + first, Math.min(PAGE_ROWS, same.count - first));
    const { depth } = same;
    return children.map((node) => ({
      is: 'unchanged',
      depth,
      path: [...same.parent.path, node.key ?? node.index],
      node,
    }));
  }
}

function pageKey({ row, child }: Spot): string {
  return child === undefined ? String(Math.floor(row / PAGE_ROWS)) : `${row} ${Math.floor(child / PAGE_ROWS)}`;
}
