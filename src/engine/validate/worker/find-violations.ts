import type { Path } from '../../document/node.ts';
import { formatPath } from '../../document/path-syntax.ts';
import type { Breach, Duty, Findings } from '../shared/judge.ts';
import { type CheckRequest, receiveDuty } from '../shared/requests.ts';
import { ARRAY, type Rule } from '../shared/rule.ts';
import { loadPiece } from './load-piece.ts';
import { prepare } from './prepared-schema.ts';
import { rulesForChild } from './rules-for-child.ts';
import type { TapeJudge } from './tape-judge.ts';

/** A value that is known to have a violation at it, or in it. */
export interface Suspect extends Findings {
  readonly token: number;
  readonly step: string | number;
  readonly parent: Suspect | undefined;
}

export interface Listener {
  breach(breach: Breach, field: string, at: Suspect, judge: TapeJudge): void;
  /** After each child of the batch that had any. Gives whether to stop. */
  after(token: number, at: number, judge: TapeJudge): boolean;
}

export function pathTo(suspect: Suspect): Path {
  const path: (string | number)[] = [];
  for (let at: Suspect | undefined = suspect; at; at = at.parent) path.push(at.step);
  return path.reverse();
}

/** Only of the names and positions that schemas have rules for. */
const accessors = new Map<string | number, string>();

function accessor(step: string | number): string {
  if (!accessors.has(step)) accessors.set(step, formatPath([step]).replace(/^\.\[/, '['));
  return accessors.get(step) as string;
}

/** `repeated` is set for an item that an earlier one is the same as. */
interface Child {
  readonly token: number;
  readonly step: string | number;
  readonly repeated?: { readonly first?: number };
  /** For a large value, which is not judged here: the `contains` rules that it matches. */
  readonly matches?: readonly number[];
}

function suspectOf(judge: TapeJudge, duties: readonly Duty[], child: Child, parent?: Suspect): Suspect | undefined {
  const { token, step, repeated, matches } = child;
  const suspect: Suspect = { token, step, parent, breaches: [], duties: [] };
  const passes = (rule: Rule) => (matches ? matches.includes(rule.id) : judge.passes(rule, token));
  for (const duty of duties) {
    const { rule, field } = duty;
    const { propertyNames } = rule;
    if (repeated && rule.uniqueItems) {
      suspect.breaches.push({ breach: { rule, keyword: 'uniqueItems', count: repeated.first }, field: `${field}[]` });
    }
    if (typeof step === 'string' && propertyNames && !judge.passes(propertyNames, token - 2)) {
      const inner = judge.examine([{ rule: propertyNames, field }], token - 2).breaches[0]?.breach;
      suspect.breaches.push({ breach: { rule, keyword: 'propertyNames', name: step, inner }, field: `${field}[]` });
    }
    rulesForChild(duty, step, passes, (rule, isNamed) => {
      if (matches || !passes(rule)) suspect.duties.push({ rule, field: field + (isNamed ? accessor(step) : '[]') });
    });
  }
  return suspect.breaches.length + suspect.duties.length > 0 ? suspect : undefined;
}

/** In the order of the file, and with a stack of its own, as values may be nested deeply. */
function tell(judge: TapeJudge, first: Suspect, listener: Listener): void {
  const stack = [first];
  for (let suspect = stack.pop(); suspect; suspect = stack.pop()) {
    const { token } = suspect;
    const { breaches, duties } = judge.examine(suspect.duties, token);
    for (const { breach, field } of suspect.breaches) listener.breach(breach, field, suspect, judge);
    for (const { breach, field } of breaches) listener.breach(breach, field, suspect, judge);
    if (duties.length === 0) continue;
    const isArray = judge.kindOf(token) === ARRAY;
    const repeats = isArray && duties.some(({ rule }) => rule.uniqueItems) ? judge.repeatsIn(token) : undefined;
    const inner: Suspect[] = [];
    const children = isArray ? judge.values.itemsAt(token).entries() : judge.doubtfulMembers(duties, token);
    for (const [step, child] of children) {
      const first = repeats?.get(step as number);
      const repeated = first === undefined ? undefined : { first };
      const found = suspectOf(judge, duties, { token: child, step, repeated }, suspect);
      if (found) inner.push(found);
    }
    for (const found of inner.reverse()) stack.push(found);
  }
}

/** Tells a listener of the violations in a batch. Gives what is asked of its large value. */
export async function findViolations(
  request: CheckRequest & { readonly firsts?: ReadonlyMap<number, number> },
  listener: Listener,
): Promise<Duty[]> {
  const { batch, repeats, firsts, largeMatches } = request;
  const { rules } = await prepare(request.schema);
  const duties = request.duties.map((duty) => receiveDuty(rules, duty));
  const { judge, each } = await loadPiece(request);
  const isObject = batch.kind === 'object';
  const [{ rule, evaluators } = { rule: rules.top }] = duties;
  // Most often one rule holds for every record, and most records pass it.
  const sole = duties.length === 1 && !isObject && !evaluators && rule.prefixItems.length === 0 && rule.items;
  let ofLarge: Duty[] = [];
  each((token, at, isLarge) => {
    const bit = (batch.firstIndex % 8) + at;
    const isRepeat = !!repeats && ((repeats[bit >> 3] as number) & (1 << (bit & 7))) !== 0;
    if (isRepeat ? isObject : sole && !isLarge && judge.passes(sole, token)) return false;
    const index = batch.firstIndex + at;
    const step = isObject ? judge.values.stringAt(token - 2) : index;
    const repeated = isRepeat ? { first: firsts?.get(index) } : undefined;
    const suspect = suspectOf(judge, duties, { token, step, repeated, matches: isLarge ? largeMatches : undefined });
    if (suspect && isLarge) ofLarge = suspect.duties.splice(0);
    if (!suspect || suspect.breaches.length + suspect.duties.length === 0) return false;
    tell(judge, suspect, listener);
    return listener.after(token, at, judge);
  });
  return ofLarge;
}
