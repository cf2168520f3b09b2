import { batch, computed, effect, signal } from '@preact/signals';
import { closeOnAbort } from '../../common/ownership.ts';
import { Scroller } from '../../common/scroller.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Row, Trail } from '../../engine/document/node.ts';
import { type Located, locate } from '../selection/located-node.ts';
import type { Services } from '../services/services.ts';
import { idOf, outerPart, seemsToHoldJson, type TreeRow } from '../strings/json-in-string.ts';
import {
  createOutline,
  grow,
  type Line,
  lineAt,
  linesOf,
  type Outline,
  positionOf,
  setOpen,
  withoutStrings,
} from './outline.ts';
import { RowCache } from './row-cache.ts';

/** One tree of one document: what is open, what is selected and what is in view. */
export class TreeState {
  /** An edit puts another version in its place, along with `rows`. */
  document: JsonDocument;
  /** The way to the node whose children are the top rows. The tree's own trails start there. */
  readonly base: Trail;
  rows: RowCache;
  readonly outline;
  /** It may lead on into an expanded string. */
  readonly selected = signal<readonly TreeRow[]>([]);
  /** The part of `selected` that is in the document itself, which is all that the rest of the page is told. */
  readonly selectedInDocument = computed(() => outerPart(this.selected.value));
  /** Containers down to this level open as they come into view, so "expand" costs the same for any document. */
  readonly depth = signal(0);
  readonly scroller: Scroller;
  readonly lines = computed(() => {
    const { first, count } = this.scroller.frame.value;
    return linesOf(this.outline.value, first, count);
  });
  readonly #services: Services;
  readonly #onSelect: (trail: Trail) => void;
  #queue: Promise<unknown> = Promise.resolve();
  /** Owns the documents of the expanded strings. */
  #strings = new AbortController();
  #stringCount = 0;

  constructor(
    services: Services,
    document: JsonDocument,
    onSelect: (trail: Trail) => void = () => {},
    base: Trail = [],
  ) {
    this.document = document;
    this.base = base;
    this.rows = new RowCache(document);
    this.outline = signal(createOutline(this.#root));
    this.scroller = new Scroller(
      computed(() => this.outline.value.lines),
      services.page.screen,
    );
    this.#services = services;
    this.#onSelect = onSelect;
  }

  get #root() {
    return this.base.at(-1) ?? this.document.root;
  }

  /** The way to the selected row from the document's root. */
  get wholeTrail(): readonly TreeRow[] {
    return [...this.base, ...this.selected.value];
  }

  /** The selected node, unless it is inside an expanded string. */
  get located(): Located | undefined {
    const isInString = this.selected.value.at(-1)?.within !== undefined;
    return isInString ? undefined : locate(this.document, [...this.base, ...this.selectedInDocument.value]);
  }

  get selectedLine(): number {
    const position = this.selected.peek().map((row) => row.index);
    return lineAt(this.outline.peek(), position);
  }

  /** Keeps the rows in view loaded, and open to `depth`, until the returned function is called. */
  watch(): () => void {
    return effect(() => {
      const before = this.outline.value;
      let outline = before;
      for (const line of this.lines.value) {
        this.rows.request(line.parent, line.index);
        const row = this.rows.get(line.parent, line.index);
        if (row && this.opensByDepth(line, row)) outline = setOpen(outline, [...line.ancestors, row], true);
      }
      if (outline !== before) this.#reshape(outline);
    });
  }

  opensByDepth(line: Line, row: Row): boolean {
    return line.open === undefined && row.childCount > 0 && line.ancestors.length < this.depth.value;
  }

  /** Takes in what the index has gained. */
  refresh(): void {
    const root = this.#root;
    const outline = this.outline.peek();
    // A picked file cannot be read from when it grows until that is noticed.
    if (root.complete && root.childCount > outline.node.childCount) this.rows.pages.retry();
    this.outline.value = root.kind === outline.node.kind ? grow(outline, this.document) : createOutline(root);
  }

  /** Goes on with another version of the document, in which the rows in view are `shift` lines further down. */
  moveTo(document: JsonDocument, next: { rows: RowCache; outline: Outline; selected: Trail; shift: number }): void {
    const { top } = this.scroller;
    this.#strings.abort();
    this.#strings = new AbortController();
    this.document = document;
    this.rows = next.rows;
    this.outline.value = next.outline;
    this.selected.value = next.selected;
    this.scroller.scrollTo(top + next.shift);
  }

  /** Commands wait for rows, so they take turns: keys pressed quickly then act in order. */
  run(command: () => unknown): void {
    this.#queue = this.#queue.then(command).catch(this.#services.page.toastError);
  }

  /** Shows a selection made elsewhere. */
  reveal(trail: Trail): void {
    batch(() => {
      this.selected.value = trail;
      if (trail.length === 0) return;
      this.setOpen(trail.slice(0, -1), true);
      this.scroller.show(this.selectedLine);
    });
  }

  select(trail: Trail): void {
    batch(() => {
      this.reveal(trail);
      this.#onSelect(this.selectedInDocument.peek());
    });
  }

  setOpen(trail: Trail, open: boolean): void {
    this.refresh();
    const fresh = trail.map((row) => this.rows.refresh(row));
    const { top, isStuck } = this.scroller;
    batch(() => {
      this.outline.value = setOpen(this.outline.peek(), fresh, open);
      // What the user opens stays in view, though that leaves the end.
      if (isStuck) this.scroller.scrollTo(top);
    });
  }

  /** The row with its children. For a string that seems to hold JSON, that takes reading it. */
  async withChildren(plain: TreeRow): Promise<TreeRow> {
    const row = this.rows.refresh(plain);
    if (row.holds || !seemsToHoldJson(row)) return row;
    const { engine, page } = this.#services;
    const { signal } = this.#strings;
    const { openString } = await import('../strings/open-string.ts');
    const place = { document: this.rows.documentOf(row), string: row };
    const document = closeOnAbort(signal, await openString(engine, place, { signal }));
    signal.throwIfAborted();
    if (document.problemCount > 0) page.toast('Only part of this string is JSON. The inspector has all its text.');
    const holds = { id: `string${this.#stringCount++}`, document };
    this.rows.expanded.set(idOf(row), { ...row, holds, childCount: document.root.childCount });
    return this.rows.refresh(row);
  }

  /** Closes the expanded strings, and lets go of their documents. */
  closeStrings(): void {
    this.#strings.abort();
    this.#strings = new AbortController();
    if (this.rows.expanded.size === 0) return;
    this.rows.expanded.clear();
    this.selected.value = [];
    this.#reshape(withoutStrings(this.outline.peek()));
  }

  expandTo(depth: number): void {
    batch(() => {
      this.depth.value = depth;
      this.#reshape(createOutline(this.#root));
      if (this.selected.peek().length > 0) this.select(this.selected.peek().slice(0, depth + 1));
    });
  }

  /** Changes the outline and holds one line still on screen: the selected one if it is in view, or else the first. */
  #reshape(outline: Outline): void {
    const { top, rowsPerPage } = this.scroller;
    const selected = this.selectedLine;
    const anchor = selected >= Math.floor(top) && selected <= top + rowsPerPage ? selected : Math.floor(top);
    const [line] = linesOf(this.outline.peek(), anchor, 1);
    this.outline.value = outline;
    if (line && !this.scroller.isStuck) this.scroller.scrollTo(top + lineAt(outline, positionOf(line)) - anchor);
  }
}
