// Only counts are kept, for each short stretch that has violations. A stretch is validated again to list them, so
// millions of violations take neither memory nor a file.
import { countUpTo } from '../../common/count-up-to.ts';
import { mapInOrder } from '../../pool/index.ts';
import type { ReadOptions } from '../document/json-document.ts';
import type { Path } from '../document/node.ts';
import type { Span } from '../source/source.ts';
import type { PieceOutcome } from './large-judge.ts';
import {
  fieldPath,
  type GroupName,
  type ListedViolation,
  repeatsIn,
  type Stretch,
  type Window,
} from './shared/requests.ts';
import type { Validation, Violation, ViolationGroup, ViolationsWithin } from './shared/types.ts';
import type { ValidateEngine } from './worker/tasks.ts';

const FIRST_FEW = 5;

/** Violations that follow one another: a stretch's, or one of a large value itself. */
export type Block =
  | { readonly stretch: Stretch; readonly of: PieceOutcome; readonly path: Path | undefined }
  | { readonly violation: ListedViolation; readonly group: GroupName };

/** Its violations start from `start` up to `end`, and both are in. */
function reachOf(block: Block): Span {
  if ('violation' in block) return { start: block.violation.start, end: block.violation.start };
  const { start } = block.of.request.batch;
  return { start: start + block.stretch.start, end: start + block.stretch.end };
}

function* talliesOf(block: Block): Generator<[GroupName, number]> {
  if ('violation' in block) return yield [block.group, 1];
  const { tallies } = block.stretch;
  for (let at = 0; at < tallies.length; at += 2) {
    yield [block.of.checked.groups[tallies[at] as number] as GroupName, tallies[at + 1] as number];
  }
}

/** Some of the blocks, and how many violations come before each, and after the last. */
class Series {
  readonly blocks: Block[] = [];
  readonly before = [0];

  get count(): number {
    return this.before.at(-1) ?? 0;
  }

  add(block: Block, count: number): void {
    if (this.blocks.at(-1) !== block) this.before[this.blocks.push(block)] = this.count;
    this.before[this.blocks.length] = this.count + count;
  }
}

export class ViolationList implements Validation {
  readonly count: number;
  readonly groups: readonly ViolationGroup[];
  readonly #engine: ValidateEngine;
  readonly #all = new Series();
  readonly #byGroup: readonly { readonly name: GroupName; readonly series: Series }[];
  readonly #positions: ReadonlyMap<string, number>;
  readonly #starts: number[];
  readonly #ends: number[];

  constructor(engine: ValidateEngine, blocks: readonly Block[], isLone: boolean) {
    const byKey = new Map<string, { name: GroupName; series: Series }>();
    for (const block of blocks) {
      for (const [name, count] of talliesOf(block)) {
        const group = byKey.get(name.key) ?? { name, series: new Series() };
        byKey.set(name.key, group);
        group.series.add(block, count);
        this.#all.add(block, count);
      }
    }
    this.#engine = engine;
    this.#byGroup = [...byKey.values()].sort((a, b) => b.series.count - a.series.count);
    this.#positions = new Map(this.#byGroup.map(({ name }, position) => [name.key, position]));
    this.#starts = this.#all.blocks.map((block) => reachOf(block).start);
    this.#ends = this.#all.blocks.map((block) => reachOf(block).end);
    this.count = this.#all.count;
    this.groups = this.#byGroup.map(({ name: { key, field, ...name }, series: { count } }) => ({
      ...name,
      field: fieldPath(field, isLone),
      count,
    }));
  }

  async violations(group: number | undefined, from: number, count: number, { signal }: ReadOptions = {}) {
    const { series = undefined, name = undefined } =
      group === undefined ? { series: this.#all } : (this.#byGroup[group] ?? {});
    const violations: Violation[] = [];
    if (!series || count <= 0 || from >= series.count) return violations;
    const { blocks, before } = series;
    const first = Math.max(0, countUpTo(before, from) - 1);
    const list = ([at, block]: [number, Block], signal: AbortSignal) => {
      const passed = before[first + at] ?? 0;
      const skip = Math.max(0, from - passed);
      const window = { start: 0, end: Number.POSITIVE_INFINITY, skip, take: from + count - passed - skip };
      return this.#list(block, [window], name?.key, signal);
    };
    const wanted = blocks.slice(first, countUpTo(before, from + count - 1)).entries();
    for await (const [found] of mapInOrder(wanted, list, { ahead: 4 * this.#engine.size, signal })) {
      for (const violation of found?.first ?? []) violations.push(violation);
    }
    return violations;
  }

  async within(spans: readonly Span[], { signal }: ReadOptions = {}): Promise<ViolationsWithin[]> {
    const { blocks, before } = this.#all;
    const results = spans.map(() => ({ count: 0, first: [] as Violation[] }));
    /** By block: the spans that it must be looked into for. */
    const asked = new Map<number, number[]>();
    for (const [position, { start, end }] of spans.entries()) {
      const [from, to] = [countUpTo(this.#ends, start - 1), countUpTo(this.#starts, end - 1)];
      const result = results[position];
      if (!result || from >= to) continue;
      // Only the first and the last can lie partly outside.
      const looked = new Set([from, to - 1]);
      for (let at = from + 1; at < to && (before[at] ?? 0) - (before[from + 1] ?? 0) < FIRST_FEW; at++) looked.add(at);
      result.count = (before[to] ?? 0) - (before[from] ?? 0);
      for (const at of looked) {
        result.count -= (before[at + 1] ?? 0) - (before[at] ?? 0);
        if (!asked.get(at)?.push(position)) asked.set(at, [position]);
      }
    }
    const list = async ([at, positions]: [number, number[]], signal: AbortSignal) => {
      const windows = positions.map((position) => {
        const { start, end } = spans[position] as Span;
        return { start, end, skip: 0, take: FIRST_FEW };
      });
      return { positions, found: await this.#list(blocks[at] as Block, windows, undefined, signal) };
    };
    const inOrder = [...asked].sort(([a], [b]) => a - b);
    for await (const { positions, found } of mapInOrder(inOrder, list, { ahead: 4 * this.#engine.size, signal })) {
      for (const [at, { count, first }] of found.entries()) {
        const result = results[positions[at] as number] as (typeof results)[number];
        result.count += count;
        result.first = [...result.first, ...first].slice(0, FIRST_FEW);
      }
    }
    return results;
  }

  async #list(block: Block, windows: Window[], groupKey: string | undefined, signal: AbortSignal) {
    const spelt = ({ path, start, cause, groupKey }: ListedViolation): Violation => ({
      path: 'violation' in block ? path : block.path ? block.path.concat(path) : path.slice(1),
      start,
      cause,
      group: this.#positions.get(groupKey) ?? 0,
    });
    if ('violation' in block) return windows.map(() => ({ count: 1, first: [spelt(block.violation)] }));

    const { request, repeats } = block.of;
    const { firstIndex, count } = block.stretch;
    const batch = { ...request.batch, ...reachOf(block), firstIndex: request.batch.firstIndex + firstIndex, count };
    const firsts = new Map<number, number>();
    for (let at = batch.firstIndex; repeats?.firsts.size && at < batch.firstIndex + count; at++) {
      const first = repeats.firsts.get(at);
      if (first !== undefined) firsts.set(at, first);
    }
    const endsInLarge = request.endsInLarge && firstIndex + count === request.batch.count;
    const narrowed = { ...request, batch, endsInLarge, repeats: repeatsIn(repeats?.bits, batch), firsts };
    const found = await this.#engine.call('listViolations', { ...narrowed, windows, groupKey }, { signal });
    return found.map(({ count, listed }) => ({ count, first: (JSON.parse(listed) as ListedViolation[]).map(spelt) }));
  }
}
