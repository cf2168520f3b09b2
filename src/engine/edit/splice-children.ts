import type { ReadOptions } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import type { Span } from '../source/source.ts';
import type { Splice } from './change.ts';
import { cutClosingGap, cutWithGapAfter, cutWithGapBefore, refuseDamage } from './cut-children.ts';
import type { EditedDocument } from './edited-document.ts';
import { type Gap, hasPlainGaps, readGaps } from './gaps.ts';
import { insertAfter, insertFirst, insertInEmpty, type NewMember, settingIn, writeMembers } from './insert-children.ts';
import { locateMembers, type Member } from './locate-members.ts';
import { readStances, styleOf } from './style.ts';

/** As `Array.prototype.splice`. Those of one container come in order, with a child that stays between any two. */
export interface ChildSplice {
  readonly from: number;
  readonly count: number;
  readonly members?: readonly NewMember[];
}

/** Children `from` up to `to` go, each with the gap on one side. Children at the end have only the one before to give. */
interface Cut {
  readonly from: number;
  readonly to: number;
  readonly side: 'before' | 'after';
  readonly leavesNone: boolean;
}

interface Insertion {
  readonly from: number;
  /** Beyond `from` only if the new members take the place of all. */
  readonly to: number;
  readonly members: readonly NewMember[];
  readonly isAlone: boolean;
}

type Step = Cut | Insertion;

const STEPS_AT_ONCE = 2 ** 12;

function* stepsOf(parent: JsonNode, { from, count, members = [] }: ChildSplice, isPlain: boolean): Generator<Step> {
  const to = from + count;
  const leavesNone = count === parent.childCount;
  if (members.length > 0) yield { from, to: leavesNone ? to : from, members, isAlone: count === 0 };
  if (members.length > 0 && leavesNone) return;
  const side = to < parent.childCount || (leavesNone && parent.kind === 'stream') ? 'after' : 'before';
  // Where comments may stand between the children, each gap needs a look.
  const stride = isPlain ? count : 1;
  for (let at = from; at < to; at += stride) yield { from: at, to: at + stride, side, leavesNone };
}

/** Some steps in one container, with all that they need to know of the text. */
class Steps {
  readonly #document: EditedDocument;
  readonly #parent: JsonNode;
  readonly #members: ReadonlyMap<number, Member>;
  readonly #gaps = new Map<number, Gap>();

  private constructor(document: EditedDocument, parent: JsonNode, members: ReadonlyMap<number, Member>) {
    this.#document = document;
    this.#parent = parent;
    this.#members = members;
  }

  static async plan(document: EditedDocument, parent: JsonNode, steps: readonly Step[], options?: ReadOptions) {
    const edges = steps.flatMap(({ from, to }) => [from - 1, from, to - 1, to]);
    const plan = new Steps(document, parent, await locateMembers(document, parent, edges, options));
    const isPlain = hasPlainGaps(document.original);
    const wanted = steps.flatMap((step) => ('side' in step && isPlain && !step.leavesNone ? [] : [step.from, step.to]));
    const indexes = [...new Set(wanted)];
    const spans = indexes.map((index) => plan.#spanBefore(index));
    for (const [at, gap] of (await readGaps(document, spans, options)).entries()) plan.#gaps.set(indexes[at] ?? 0, gap);
    const splices = steps.map((step) => ('side' in step ? plan.#cut(step) : plan.#insert(step, options)));
    return (await Promise.all(splices)).flat().sort((a, b) => a.start - b.start || a.end - b.end);
  }

  /** With the number of children as `index`, the gap after the last. */
  #spanBefore(index: number): Span {
    const { kind, start, end } = this.#parent;
    const bracket = kind === 'stream' ? 0 : 1;
    const last = kind === 'stream' ? (this.#document.endingStart ?? end) : end - bracket;
    return {
      start: this.#members.get(index - 1)?.end ?? start + bracket,
      end: this.#members.get(index)?.keyStart ?? last,
    };
  }

  /** One that was not read is known to be plain. */
  #gapBefore(index: number): Gap {
    return this.#gaps.get(index) ?? { ...this.#spanBefore(index), text: '', isDamaged: false };
  }

  #cut({ from, to, side, leavesNone }: Cut): Splice[] {
    const hasCommas = this.#parent.kind !== 'stream';
    const [before, after] = [this.#gapBefore(from), this.#gapBefore(to)];
    // A damaged end starts with the comma after the last child, which must not come to stand first.
    const isCutOff = this.#parent.end > (this.#document.endingStart ?? this.#parent.end);
    if (hasCommas) refuseDamage(before, after, { isDamaged: leavesNone && isCutOff });
    if (side === 'after') return cutWithGapAfter(before.end, after, hasCommas);
    const closing = to === this.#parent.childCount ? after : undefined;
    const cuts = cutWithGapBefore(before, after.start, hasCommas, closing);
    return closing && leavesNone ? [...cuts, ...cutClosingGap(closing, before)] : cuts;
  }

  async #insert({ from, to, members, isAlone }: Insertion, options?: ReadOptions): Promise<Splice[]> {
    const [document, parent] = [this.#document, this.#parent];
    const neighbour = this.#members.get(from - 1) ?? this.#members.get(from);
    // An empty container's own line is indented as it is, whatever key stands before it.
    const model = neighbour ?? { ...parent, keyStart: parent.start };
    const [style, [stance]] = await Promise.all([styleOf(document, options), readStances(document, [model], options)]);
    const { indent = '', startsLine = false } = stance ?? {};
    const setting = settingIn(document, parent, style, {
      ...stance,
      indent,
      startsLine: neighbour ? startsLine : indent !== '',
    });
    const text = await writeMembers(document, members, setting, options);
    const gap = this.#gapBefore(from);
    if (!neighbour) return insertInEmpty(gap, text, setting, parent.kind === 'stream');
    if (to > from) return [{ start: gap.end, end: this.#gapBefore(to).start, content: text }];
    if (from === 0) return insertFirst(gap.end, text, setting);
    return insertAfter(gap, text, setting, from === parent.childCount, isAlone);
  }
}

/** The splices of bytes, in order, that take children out of a container and put new ones in. */
export async function* spliceChildren(
  document: EditedDocument,
  parent: JsonNode,
  splices: Iterable<ChildSplice> | AsyncIterable<ChildSplice>,
  options?: ReadOptions,
): AsyncGenerator<Splice[]> {
  const isPlain = hasPlainGaps(document.original);
  let steps: Step[] = [];
  for await (const splice of splices) {
    for (const step of stepsOf(parent, splice, isPlain)) {
      if (steps.push(step) < STEPS_AT_ONCE) continue;
      yield await Steps.plan(document, parent, steps, options);
      steps = [];
    }
  }
  if (steps.length > 0) yield await Steps.plan(document, parent, steps, options);
}
