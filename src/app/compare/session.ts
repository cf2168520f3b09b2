import { batch, computed, effect, type Signal, signal, untracked } from '@preact/signals';
import { closeOnAbort } from '../../common/ownership.ts';
import { watch } from '../../common/watch.ts';
import { asComparable } from '../../engine/compare/as-comparable.ts';
import { checkRules } from '../../engine/compare/shared/rules.ts';
import type { RowSide, SideName } from '../../engine/compare/shared/types.ts';
import { suggestKeys } from '../../engine/compare/suggest-keys.ts';
import type { Navigation } from '../navigation/navigation.ts';
import { documentsOf, type Request, readRequest, SIDE_NAMES, showComparison } from './request.ts';
import { ComparisonRun, type Pair } from './run.ts';
import { Side, type SideNeeds } from './side.ts';

export interface Needs extends SideNeeds {
  readonly navigation: Navigation;
}

/**
 * Keeps a comparison in step with the address and with its two sides. A finished one lasts while the user looks at
 * something else, so that Back finds it as it was; out of sight, it ends as soon as either side changes.
 */
export class ComparisonSession {
  readonly request = signal<Request>({});
  readonly sides = signal<Partial<Record<SideName, Side>>>({});
  /** Missing while a side is not ready. */
  readonly run = computed(() => (this.#latest.value?.pair === this.#pair.value ? this.#latest.value : undefined));
  /** The best first. */
  readonly suggestedKeys = signal<readonly string[]>([]);
  readonly #needs: Needs;
  readonly #holder: Signal<ComparisonSession | undefined>;
  readonly #closed = new AbortController();
  readonly #old = this.#documentOn('old');
  readonly #new = this.#documentOn('new');
  readonly #pair = computed((): Pair | undefined => {
    const [before, after] = [this.#old.value, this.#new.value];
    if (!before || !after) return undefined;
    const [old, next] = asComparable(this.#needs.engine, { document: before, name: '' }, { document: after, name: '' });
    return { old, new: next };
  });
  readonly #latest = signal<ComparisonRun>();
  readonly #closers = new Map<Side, AbortController>();
  /** The id of a file that was picked for a side, until it has rows. */
  readonly #arriving = signal<string>();

  constructor(needs: Needs, holder: Signal<ComparisonSession | undefined>) {
    this.#needs = needs;
    this.#holder = holder;
  }

  start(): void {
    const { navigation, documents, page } = this.#needs;
    const { signal } = this.#closed;
    this.#holder.value = this;
    const text = () => navigation.compare.value;
    watch(text, (asked) => asked !== undefined && this.#follow(readRequest(asked)), signal);
    this.#keep(() => {
      const arriving = this.#arriving.value;
      documents.compared.value = text() ? [...documentsOf(this.request.value), ...(arriving ? [arriving] : [])] : [];
    });
    this.#keep(() => {
      const [pair, outdated] = [this.#pair.value, new AbortController()];
      if (pair) untracked(() => this.#compare(pair, outdated.signal));
      return () => outdated.abort();
    });
    const isIdle = () => text() === undefined && !this.run.value?.result.value;
    watch(isIdle, (idle) => idle && this.#end(), signal);
    // Another tab may have swept its temporary files away. The address begins a new session.
    page.on('return', () => this.#end(), signal);
  }

  close(): void {
    this.#needs.navigation.navigate({});
    this.#end();
  }

  change(change: Request): void {
    showComparison(this.#needs.navigation, { ...this.request.peek(), ...change });
  }

  /** An empty key matches in order. For one that is no path, this changes nothing, and gives the message. */
  matchBy(key: string): string | undefined {
    const flaw = checkRules({ key: key || undefined });
    if (!flaw) this.change({ key });
    return flaw;
  }

  /** Gives a message as `matchBy` does. */
  ignore(path: string): string | undefined {
    const flaw = checkRules({ ignore: [path] });
    if (!flaw) this.change({ ignore: [...new Set(this.request.peek().ignore).add(path)] });
    return flaw;
  }

  stopIgnoring(path: string): void {
    this.change({ ignore: this.request.peek().ignore?.filter((other) => other !== path) });
  }

  swap(): void {
    const request = this.request.peek();
    this.change({ old: request.new, new: request.old });
  }

  /** Call this straight from a click. */
  async pickFile(name: SideName): Promise<void> {
    const { page, documents } = this.#needs;
    const [picked] = await page.pickFiles({ multiple: false });
    if (!picked) return;
    const entry = documents.entryFor(picked.file);
    const settled = new AbortController();
    const before = documents.lives.peek().get(entry.id);
    const hasJoined = () => documents.lives.value.get(entry.id) !== before;
    const choose = () => {
      settled.abort();
      if (this.#needs.navigation.compare.peek()) this.change({ [name]: entry.id });
    };
    watch(hasJoined, (has) => has && choose(), AbortSignal.any([settled.signal, this.#closed.signal]));
    documents.refusal.value = undefined;
    this.#arriving.value = entry.id;
    await documents.arrive(entry, picked, true);
    settled.abort();
    if (this.#arriving.peek() === entry.id) this.#arriving.value = undefined;
  }

  /** Shows a node in its document's tree. */
  reveal(name: SideName, { path }: RowSide): void {
    const side = this.sides.peek()[name];
    const state = side?.state.peek();
    if (!side || state?.is !== 'ready') return;
    // A lone value that is compared as a series has a first step that the tree does not know.
    const isWrapped = this.#pair.peek()?.[name].root.kind === 'stream' && state.original.root.kind !== 'stream';
    const place = { view: 'tree', query: '', path: path.slice(isWrapped ? 1 : 0) } as const;
    this.#needs.navigation.navigate({ documentId: side.documentId, ...place });
  }

  /** Saves the changes as a document of the workspace, and goes to it. */
  async openChanges(): Promise<void> {
    const { navigation } = this.#needs;
    const { old, new: next } = this.sides.peek();
    const from = navigation.linkTo();
    const documentId = await this.run.peek()?.saveChanges(`Changes from ${old?.name} to ${next?.name}`);
    if (documentId && navigation.linkTo() === from) navigation.navigate({ documentId });
  }

  #keep(run: Parameters<typeof effect>[0]): void {
    closeOnAbort(this.#closed.signal, { close: effect(run) });
  }

  /** A side that stays, also on the other hand, is not opened again. */
  #follow(request: Request): void {
    const [old, next] = SIDE_NAMES.map((name) => (request[name] ? this.#sideFor(request[name]) : undefined));
    batch(() => {
      this.request.value = request;
      this.sides.value = { old, new: next };
    });
    for (const [side, closer] of this.#closers) {
      if (side === old || side === next) continue;
      closer.abort();
      this.#closers.delete(side);
    }
  }

  #sideFor(id: string): Side {
    const known = [...this.#closers.keys()].find((side) => side.id === id);
    if (known) return known;
    const closer = new AbortController();
    const side = new Side(this.#needs, id, closer.signal);
    this.#closers.set(side, closer);
    return side;
  }

  #documentOn(name: SideName) {
    return computed(() => {
      const state = this.sides.value[name]?.state.value;
      return state?.is === 'ready' ? state.document : undefined;
    });
  }

  /** Runs the comparison anew for each set of rules, until `outdated` aborts. */
  #compare(pair: Pair, outdated: AbortSignal): void {
    // Whatever keeps a key from being found also stops the comparison, which reports it.
    const keys = suggestKeys(this.#needs.engine, pair.old, pair.new, { signal: outdated }).catch(() => []);
    void keys.then((found) => {
      if (!outdated.aborted) this.suggestedKeys.value = found;
    });
    const close = () => this.#latest.peek()?.close();
    const rules = () => JSON.stringify([this.request.value.key, this.request.value.ignore ?? []]);
    const run = () => {
      close();
      this.#latest.value = new ComparisonRun(this.#needs, pair, this.request.peek(), keys);
    };
    watch(rules, run, outdated);
    closeOnAbort(outdated, { close });
  }

  #end(): void {
    if (this.#closed.signal.aborted) return;
    this.#closed.abort();
    for (const closer of this.#closers.values()) closer.abort();
    batch(() => {
      this.#needs.documents.compared.value = [];
      this.#holder.value = undefined;
    });
  }
}
