import { batch, computed, signal } from '@preact/signals';
import { formatCount } from '../../common/format.ts';
import { messageOf } from '../../common/message-of.ts';
import { watch } from '../../common/watch.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Path, Trail } from '../../engine/document/node.ts';
import { originalOf } from '../../engine/edit/original.ts';
import type { Span } from '../../engine/source/source.ts';
import { LineIndex } from '../../engine/text/line-index.ts';
import { readWritten } from '../../engine/text/read-text.ts';
import { followOffset, shownSizeOf } from '../../engine/text/text-version.ts';
import { samePath } from '../navigation/place.ts';
import type { ViewContext } from '../selection/selection.ts';
import { Mending } from './mending.ts';
import { Sheet } from './sheet.ts';
import { Viewport } from './viewport.ts';

const WRAPS_KEY = 'lode:text-wraps:1';
/** Without wrapping, a row still ends here. */
const MOST_COLUMNS = 10_000;
const FEWEST_COLUMNS = 16;
const CONTEXT_ROWS = 4;
/** A text is formatted at first if its first line is all of it and longer than the one, or is longer than the other. */
const [SHORT_TEXT_BYTES, LONG_LINE_BYTES] = [160, 2 ** 16];

/** The selected text lies between the two. */
export interface Caret {
  readonly offset: number;
  readonly anchor: number;
}

const states = new WeakMap<ViewContext['shown'], WeakMap<JsonDocument, TextState>>();

/** A document's text stays as the user left it for as long as the document is open, through all its edits. */
export function textStateOf(context: ViewContext, document: JsonDocument): TextState {
  const ofTab = states.get(context.shown) ?? new WeakMap<JsonDocument, TextState>();
  const original = originalOf(document);
  const state = ofTab.get(original) ?? new TextState(context, original);
  states.set(context.shown, ofTab.set(original, state));
  return state;
}

export class TextState {
  readonly viewport: Viewport;
  readonly wraps = signal(true);
  /** Unset until the text has been looked at. */
  readonly isFormatted = signal<boolean>();
  /** How many columns the view has room for, once it has been measured. */
  readonly room = signal<number>();
  readonly caret = signal<Caret>({ offset: 0, anchor: 0 });
  /** The selected node with its key, unless it is the root. */
  readonly node = computed((): Span | undefined => {
    const selected = this.#context.selection.current.value;
    const row = selected?.document === this.viewport.sheet.value?.document ? selected?.trail.at(-1) : undefined;
    if (!row || !selected) return undefined;
    if (!row.complete) void this.#context.shown.growing.value;
    return { start: row.keyStart ?? row.start, end: selected.document.refresh(row).end };
  });
  readonly mending = new Mending();
  /** A place to go to as soon as the text is in view. */
  readonly wantedOffset = signal<number>();
  /** The column that moving up and down keeps to. */
  goalColumn: number | undefined;
  readonly #context: ViewContext;
  readonly #original: JsonDocument;
  #lines: LineIndex | undefined;
  /** The selection that the caret is in step with. */
  #followed: { readonly document: JsonDocument; readonly trail: Trail; readonly path: Path } | undefined;
  #selecting = new AbortController();
  #selected: Promise<void> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(context: ViewContext, original: JsonDocument) {
    this.#context = context;
    this.#original = original;
    this.viewport = new Viewport(context.page.screen);
    this.wraps.value = context.page.readStored('localStorage', WRAPS_KEY) !== false;
  }

  get selectedText(): Span {
    const { offset, anchor } = this.caret.value;
    return { start: Math.min(offset, anchor), end: Math.max(offset, anchor) };
  }

  /** Keeps up with the document, the layout and the selection while it is in view. Returns what ends that. */
  watch(): () => void {
    const { shown, selection } = this.#context;
    const closed = new AbortController();
    const wanted = computed(() => {
      const [document, room] = [shown.document.value, this.room.value];
      if (!document || originalOf(document) !== this.#original || !room || this.viewport.error.value) return undefined;
      const columns = this.wraps.value ? Math.max(FEWEST_COLUMNS, room) : MOST_COLUMNS;
      return { document, columns, isFormatted: this.isFormatted.value };
    });
    const turn = () =>
      this.#turnTo(() => wanted.peek()).catch((error) => {
        this.viewport.error.value = messageOf(error);
      });
    watch(
      () => wanted.value,
      () => this.run(turn),
      closed.signal,
    );
    this.viewport.keepFilled(() => shown.growing.value, closed.signal);

    let isFirst = true;
    const selected = () => {
      const current = selection.current.value;
      return current?.document === this.viewport.sheet.value?.document ? current : undefined;
    };
    const follow = (next: ReturnType<typeof selected>) => {
      const last = this.#followed;
      if (!next) return;
      this.#followed = next;
      const isSameVersion = last?.document === next.document;
      // An edit finds the selection anew, and so does coming back to the view. Neither is a reason to scroll.
      const hasMoved = isFirst ? !samePath(last?.path ?? [], next.path) : isSameVersion && last.trail !== next.trail;
      isFirst = false;
      const row = next.trail.at(-1);
      if (hasMoved) this.run(() => this.#place(row?.keyStart ?? row?.start ?? 0));
    };
    watch(selected, follow, closed.signal);

    const wantedOffset = () =>
      this.viewport.sheet.value?.document === shown.document.value ? this.wantedOffset.value : undefined;
    const goThere = (offset: number | undefined) => {
      if (offset === undefined) return;
      // This place wins over a selection that is still being looked up.
      [this.#followed, isFirst] = [selected(), false];
      this.wantedOffset.value = undefined;
      this.run(() => this.#place(offset, { rowsAbove: CONTEXT_ROWS }));
    };
    watch(wantedOffset, goThere, closed.signal);
    return () => closed.abort();
  }

  /** Commands run one after another, as each may have to wait for a page and the next starts where it ends. */
  run(command: () => unknown): void {
    this.#queue = this.#queue.then(command).catch(this.#context.page.toastError);
  }

  /** Resolves once the commands so far have had all their effect. */
  async settled(): Promise<void> {
    await this.#queue;
    await this.#selected;
  }

  toggleWrapping(): void {
    this.wraps.value = !this.wraps.peek();
    this.#context.page.writeStored('localStorage', WRAPS_KEY, this.wraps.peek());
  }

  toggleFormatting(): void {
    this.isFormatted.value = !this.isFormatted.peek();
  }

  /** Moves the caret, scrolls to it, and selects the node there, or at the byte that is `meant`. */
  async moveTo(offset: number, { extend = false, meant = offset } = {}): Promise<void> {
    const sheet = this.viewport.sheet.peek();
    const row = await this.#place(offset, { extend });
    if (!sheet || !row || extend) return;
    this.#selecting.abort();
    this.#selecting = new AbortController();
    const selected = this.#select(sheet.document, row.offsetMeant(meant), this.#selecting.signal);
    this.#selected = selected.catch(this.#context.page.toastError);
  }

  /** The offset of a line of the text as it was written, and of a column in it. Both count from 1. */
  async findLine(line: number, column: number, signal?: AbortSignal): Promise<number> {
    const lines = this.#linesOf(this.viewport.sheet.peek()?.document ?? this.#original);
    const { document } = lines;
    const found = await lines.find(line, { signal });
    if ('lineCount' in found) {
      throw new Error(`The last line${document.complete ? '' : ' so far'} is ${formatCount(found.lineCount)}.`);
    }
    return column <= 1 ? found.offset : lines.findColumn(line, found.offset, column, { signal });
  }

  textToCopy(span = this.selectedText): Promise<string> {
    return readWritten(this.#context.engine, this.viewport.sheet.peek()?.document ?? this.#original, span);
  }

  async #place(offset: number, { extend = false, rowsAbove }: { extend?: boolean; rowsAbove?: number } = {}) {
    const sheet = this.viewport.sheet.peek();
    const row = await sheet?.rowAt(offset);
    if (!sheet || !row) return undefined;
    batch(() => {
      this.goalColumn = undefined;
      this.caret.value = { offset, anchor: extend ? this.caret.peek().anchor : offset };
      if (rowsAbove === undefined) this.viewport.scroller.show(sheet.positionOf(row));
      else this.viewport.scroller.scrollTo(sheet.positionOf(row) - rowsAbove);
    });
    return row;
  }

  async #select(document: JsonDocument, offset: number, signal: AbortSignal): Promise<void> {
    const { shown, selection, navigation } = this.#context;
    const trail = await document.trailAt(offset, { signal });
    if (signal.aborted || document !== shown.document.peek()) return;
    this.#followed = { document, trail, path: navigation.path.peek() };
    selection.select(trail);
  }

  #linesOf(document: JsonDocument): LineIndex {
    if (this.#lines?.document !== document) this.#lines = new LineIndex(this.#context.engine, document, this.#lines);
    return this.#lines;
  }

  async #turnTo(wanted: () => { document: JsonDocument; columns: number } | undefined): Promise<void> {
    const { document, columns } = wanted() ?? {};
    if (!document || !columns) return;
    const lines = this.#linesOf(document);
    const isFormatted = this.isFormatted.peek() ?? (await startsWithLongLine(lines));
    this.isFormatted.value ??= isFormatted;
    const shown = this.viewport.sheet.peek();
    const isSameLayout = shown?.layout.columns === columns && shown.layout.isFormatted === isFormatted;
    if (isSameLayout && shown.document === document) return;
    await this.viewport.turnTo(new Sheet(this.#context.engine, lines, { columns, isFormatted }), () => {
      if (!shown || shown.document === document) return;
      const { offset, anchor } = this.caret.peek();
      const follow = (at: number) => followOffset(at, shown.document, document);
      this.caret.value = { offset: follow(offset), anchor: follow(anchor) };
    });
  }
}

async function startsWithLongLine(lines: LineIndex): Promise<boolean> {
  const size = shownSizeOf(lines.document);
  return size > SHORT_TEXT_BYTES && (await lines.lineAt(Math.min(size - '\r\n'.length, LONG_LINE_BYTES))) === 1;
}
