import { kindStartingWith } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import type { LargeValue } from './large-value.ts';
import type { Piece } from './pieces.ts';
import { type Breach, type Duty, type Findings, Judge } from './shared/judge.ts';
import { type CheckedPiece, type CheckRequest, receiveDuty, repeatsIn, sendDuty } from './shared/requests.ts';
import { ARRAY, KIND_BITS, OBJECT, type Rule, STRING } from './shared/rule.ts';
import { type Survey, surveyChildren } from './survey-children.ts';

/** Thrown for a fact that the workers have yet to find. */
class Wanted {
  readonly found: Promise<unknown>;

  constructor(found: Promise<unknown>) {
    this.found = found;
  }
}

/**
 * Judges a large value by the same steps as a worker judges any other. Those steps cannot wait, so they break off at a
 * fact that is not known yet, and start again once it is.
 */
class LargeJudge extends Judge<LargeValue> {
  readonly #known = new Map<string, unknown>();
  readonly #verdicts = new Map<Rule, boolean>();

  kindOf({ node }: LargeValue): number {
    return KIND_BITS[node.kind];
  }

  passes(rule: Rule, value: LargeValue): boolean {
    const kind = this.kindOf(value);
    const verdict =
      this.#verdicts.get(rule) ??
      ((rule.admits & kind) !== 0 &&
        this.ownBreaches(rule, value).length === 0 &&
        (!rule.looksAtChildren(kind) || this.childrenPass({ rule, field: '' }, value)) &&
        this.passesLogic(rule, value));
    this.#verdicts.set(rule, verdict);
    return verdict;
  }

  protected simpleBreaches(rule: Rule, value: LargeValue): Breach[] {
    const { node, run } = value;
    const kind = this.kindOf(value);
    if (kind === STRING && rule.looksAtText) throw value.tooLargeFor("a string's length, pattern or format");
    const breaches: Breach[] = rule.kinds & kind ? [] : [{ rule, keyword: 'type' }];
    for (const { keyword, values } of rule.choices) {
      // A value has a byte for each child at the least.
      const mayBeAmong = values.some(
        (json) =>
          kindStartingWith(json.charAt(0)) === node.kind && (kind === STRING || json.length > this.countOf(value)),
      );
      const failed = () => {
        const request = { schema: run.schema, source: run.document.source, batch: value.whole(keyword), rule: rule.id };
        return run.engine.call('failedChoices', { ...request, endsInLarge: false }, { signal: run.newSignal() });
      };
      if (!mayBeAmong || this.#fact(value, `choices ${rule.id}`, failed).includes(keyword)) {
        breaches.push({ rule, keyword });
      }
    }
    return breaches;
  }

  protected hasKey(object: LargeValue, name: string): boolean {
    return this.#survey(object).names.has(name);
  }

  protected countOf(value: LargeValue): number {
    return value.node.childCount - (this.kindOf(value) === OBJECT ? this.#survey(value).count : 0);
  }

  protected countMatches(rule: Rule, array: LargeValue): number {
    return this.#fact(array, `matches ${rule.id}`, () => countMatches(rule, array));
  }

  protected childrenPass(duty: Duty, value: LargeValue): boolean {
    return this.#fact(value, JSON.stringify(sendDuty(duty)), () => childrenPass(duty, value));
  }

  #survey(value: LargeValue): Survey {
    return this.#fact(value, 'keys', () => surveyChildren(value));
  }

  #fact<Fact>(value: LargeValue, question: string, find: () => Promise<Fact>): Fact {
    if (this.#known.has(question)) return this.#known.get(question) as Fact;
    throw new Wanted(value.once(question, find).then((fact) => this.#known.set(question, fact)));
  }
}

async function settle<Outcome>(steps: (judge: LargeJudge) => Outcome): Promise<Outcome> {
  for (const judge = new LargeJudge(); ; ) {
    try {
      return steps(judge);
    } catch (thrown) {
      if (!(thrown instanceof Wanted)) throw thrown;
      await thrown.found;
    }
  }
}

const passes = (rule: Rule, value: LargeValue) => settle((judge) => judge.passes(rule, value));

export const examine = (duties: readonly Duty[], value: LargeValue): Promise<Findings> =>
  settle((judge) => judge.examine(duties, value));

async function countMatches(rule: Rule, array: LargeValue): Promise<number> {
  const count = async (piece: Piece, signal: AbortSignal) => {
    const call = () =>
      array.run.engine.call('countContained', { ...array.requestFor(piece), rule: rule.id }, { signal });
    const inner = array.innerOf(piece);
    return (await array.ask(piece, `matches ${rule.id}`, call)) + Number(!!inner && (await passes(rule, inner)));
  };
  array.run.plan(sizeOf(array.node));
  let total = 0;
  for await (const matches of array.eachPiece(count)) total += matches;
  return total;
}

async function childrenPass(duty: Duty, value: LargeValue): Promise<boolean> {
  const check = await pieceChecker([duty], value, true);
  const piecePasses = async (piece: Piece, signal: AbortSignal) => {
    const { stretches, ofLarge } = (await check(piece, signal)).checked;
    const inner = value.innerOf(piece);
    if (stretches.length > 0) return false;
    for (const sent of ofLarge)
      if (inner && !(await passes(receiveDuty(value.run.rules, sent).rule, inner))) return false;
    return true;
  };
  value.run.plan(sizeOf(value.node));
  for await (const isSound of value.eachPiece(piecePasses)) if (!isSound) return false;
  return true;
}

export interface PieceOutcome {
  readonly request: CheckRequest;
  readonly checked: CheckedPiece;
  readonly repeats?: Survey;
}

/** Gives a way to hold each piece of a container to some duties. */
export async function pieceChecker(duties: readonly Duty[], value: LargeValue, stopsAtFirst: boolean) {
  const { engine, tuning } = value.run;
  const isArray = KIND_BITS[value.node.kind] === ARRAY;
  const repeats = !isArray || duties.some(({ rule }) => rule.uniqueItems) ? await surveyChildren(value) : undefined;
  const rules = isArray ? duties.flatMap(({ rule, evaluators }) => evaluators ?? rule) : [];
  const tupleLength = rules.reduce((most, { prefixItems }) => Math.max(most, prefixItems.length), 0);
  const containing = isArray
    ? duties.flatMap(({ evaluators = [] }) => evaluators.flatMap((r) => r.contains ?? []))
    : [];
  const sent = duties.map(sendDuty);
  const asked = JSON.stringify([sent, stopsAtFirst]);

  return async (piece: Piece, signal: AbortSignal): Promise<PieceOutcome> => {
    const { batch } = piece;
    const inner = value.innerOf(piece);
    const largeMatches: number[] = [];
    for (const rule of containing) if (inner && (await passes(rule, inner))) largeMatches.push(rule.id);
    const request = {
      ...value.requestFor(piece),
      duties: sent,
      repeats: repeatsIn(repeats?.bits, batch),
      largeMatches,
    };
    const question = `${asked} ${Math.min(batch.firstIndex, tupleLength)} ${describeRepeats(request)}`;
    const call = () =>
      engine.call('checkPiece', { ...request, stretchBytes: tuning.stretchBytes, stopsAtFirst }, { signal });
    return { request, repeats, checked: await value.ask(piece, question, call) };
  };
}

/** The same for the same children, wherever an edit has moved them to. */
function describeRepeats({ repeats, batch }: CheckRequest): string {
  if (!repeats) return '';
  const shift = batch.firstIndex % 8;
  let text = '';
  for (let at = 0; 8 * at < batch.count; at++) {
    const bits = ((repeats[at] ?? 0) | ((repeats[at + 1] ?? 0) << 8)) >> shift;
    text += String.fromCharCode(bits & ((1 << Math.min(8, batch.count - 8 * at)) - 1));
  }
  return text;
}
