import { computed, signal } from '@preact/signals';
import { PageCache } from '../../common/page-cache.ts';
import { Scroller } from '../../common/scroller.ts';
import { until, watch } from '../../common/watch.ts';
import type { Violation, ViolationGroup } from '../../engine/validate/shared/types.ts';
import { type RevealContext, revealViolation } from './reveal-violation.ts';
import type { Outcome, Validator } from './validator.ts';

/** Few, as each may take a read of its own. */
const PAGE_VIOLATIONS = 32;
const NONE = -1;

/** Unlike its position, this stays the same through edits. */
const nameOf = ({ schemaPlace, field, rule }: ViolationGroup) => JSON.stringify([schemaPlace, field, rule]);

/** The violations of one group, or of all, and the one that the user is on. */
export class ViolationList {
  readonly #context: RevealContext;
  readonly #validator: Validator;
  readonly #chosen = signal<string>();
  readonly groups = computed(() => this.#validator.latest.value?.validation.groups ?? []);
  /** Its position among the groups. Undefined stands for all, and also follows a group that has been mended. */
  readonly group = computed(() => {
    const chosen = this.#chosen.value;
    const found = chosen ? this.groups.value.findIndex((group) => nameOf(group) === chosen) : NONE;
    return found === NONE ? undefined : found;
  });
  readonly total = computed(() => this.#validator.latest.value?.validation.count ?? 0);
  readonly count = computed(() => this.groups.value[this.group.value ?? NONE]?.count ?? this.total.value);
  readonly position = signal(NONE);
  readonly pages = signal(new PageCache<readonly Violation[]>());
  readonly scroller: Scroller;
  /** Its first row stands for all groups. */
  readonly groupScroller: Scroller;
  /** The pages of a log from before it grew, which stay until the new ones are read. */
  #standIn: PageCache<readonly Violation[]> | undefined;
  #steps: Promise<unknown> = Promise.resolve();
  #revealing = new AbortController();

  constructor(context: RevealContext, validator: Validator) {
    this.#context = context;
    this.#validator = validator;
    const groupRows = computed(() => this.groups.value.length + 1);
    this.scroller = new Scroller(this.count, context.page.screen);
    this.groupScroller = new Scroller(groupRows, context.page.screen);
    let before: Outcome | undefined;
    watch(
      () => validator.latest.value,
      (outcome) => {
        const hasGrown = outcome?.document === before?.document;
        before = outcome;
        this.#standIn = hasGrown ? this.pages.peek() : undefined;
        this.pages.value = new PageCache();
        if (!hasGrown) this.position.value = NONE;
        if (this.group.peek() === undefined) this.#chosen.value = undefined;
        if (!outcome) for (const scroller of [this.scroller, this.groupScroller]) scroller.scrollTo(0);
      },
    );
  }

  /** The violation, if it is here. */
  get(position: number): Violation | undefined {
    const key = this.#key(position);
    return (this.pages.value.get(key) ?? this.#standIn?.get(key))?.[position % PAGE_VIOLATIONS];
  }

  request(position: number): void {
    const [pages, key] = [this.pages.peek(), this.#key(position)];
    if (!pages.get(key)) pages.request(key, () => this.#read(position));
  }

  /** Narrows the list to a group, or widens it to all, and goes to the first violation. */
  choose(group: number | undefined): void {
    const chosen = this.groups.peek()[group ?? NONE];
    this.#chosen.value = chosen && nameOf(chosen);
    this.groupScroller.show((group ?? NONE) + 1);
    this.goTo(0);
  }

  /** Goes round at either end. The first step, and the first after an edit, goes on from the selection. */
  step(by: 1 | -1): void {
    const { current, job } = this.#validator;
    const step = async () => {
      await until(() => current.value !== undefined || job.state.value.is !== 'running', new AbortController().signal);
      const [outcome, count, position] = [current.peek(), this.count.peek(), this.position.peek()];
      if (!outcome || count === 0) return;
      const next = position === NONE ? (await this.#countBeforeSelection(outcome)) + Math.min(0, by) : position + by;
      if (outcome.document === current.peek()?.document) this.goTo((next + count) % count);
    };
    this.#steps = this.#steps.then(step).catch(this.#context.page.toastError);
  }

  /** Does nothing while the list is that of an earlier version. */
  goTo(position: number): void {
    const outcome = this.#validator.current.peek();
    if (!outcome) return;
    this.position.value = position;
    this.scroller.show(position);
    this.#revealing.abort();
    this.#revealing = new AbortController();
    const { signal } = this.#revealing;
    outcome.validation
      .violations(this.group.peek(), position, 1, { signal })
      .then(([violation]) => violation && revealViolation(this.#context, outcome, violation, signal))
      .catch(this.#context.page.toastError);
  }

  async #countBeforeSelection({ document, validation }: Outcome): Promise<number> {
    const { inspected, current } = this.#context.selection;
    const [selected, group] = [inspected.peek() ?? current.peek(), this.group.peek()];
    let [low, high] = [0, selected?.document === document ? this.count.peek() : 0];
    while (selected && low < high) {
      const middle = Math.floor((low + high) / 2);
      const [violation] = await validation.violations(group, middle, 1);
      if (violation && violation.start < selected.node.start) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #key(position: number): string {
    return `${this.#chosen.value} ${Math.floor(position / PAGE_VIOLATIONS)}`;
  }

  async #read(position: number): Promise<readonly Violation[]> {
    const from = position - (position % PAGE_VIOLATIONS);
    return (await this.#validator.latest.peek()?.validation.violations(this.group.peek(), from, PAGE_VIOLATIONS)) ?? [];
  }
}

const lists = new WeakMap<Validator, ViolationList>();

/** It stays as the user left it while the panel is closed. */
export function listOf(context: RevealContext, validator: Validator): ViolationList {
  const list = lists.get(validator) ?? new ViolationList(context, validator);
  lists.set(validator, list);
  return list;
}
