// How rules combine on one value. A worker judges values that it holds, and the caller those too large to hold.
import { pointerTo } from '../../patch/shared/pointer.ts';
import { type Alternatives, ARRAY, OBJECT, type Rule } from './rule.ts';

/** A keyword that a value fails. */
export interface Breach {
  readonly rule: Rule;
  readonly keyword: string;
  /** The field that is missing, or the name that is wrong. Of alternatives, how they fail: `kind` or `several`. */
  readonly name?: string;
  /** The field that makes `name` required. */
  readonly because?: string;
  /** How many characters, items, fields or matches there are. Of a repeated item, the position of the first. */
  readonly count?: number;
  /** Why a name is wrong. */
  readonly inner?: Breach;
}

/** A rule that holds for a value, and the jq path, without its first dot, under which its violations are grouped. */
export interface Duty {
  readonly rule: Rule;
  readonly field: string;
  /** The rules that evaluate children. Those that none of them does are left to the rule's `unevaluated…`. */
  readonly evaluators?: readonly Rule[];
}

export interface Findings {
  /** Of the value itself. */
  readonly breaches: { readonly breach: Breach; readonly field: string }[];
  /** The rules that have a say on its children. */
  readonly duties: Duty[];
}

/** The field of a value at any depth of a recursive schema. Without it, a tree would have a group for each node. */
export const ANY_DEPTH = '.. | ';

export function placeOf({ rule, keyword, because }: Breach): string {
  if (rule.forbiddenBy) return rule.place;
  return because === undefined ? `${rule.place}/${keyword}` : pointerTo(`${rule.place}/${keyword}`, because);
}

export abstract class Judge<Value> {
  abstract kindOf(value: Value): number;
  abstract passes(rule: Rule, value: Value): boolean;
  /** Of `type`, `const` and `enum`, and the keywords for strings and numbers. */
  protected abstract simpleBreaches(rule: Rule, value: Value): Breach[];
  protected abstract hasKey(object: Value, name: string): boolean;
  /** A repeated key counts once. */
  protected abstract countOf(container: Value): number;
  protected abstract countMatches(rule: Rule, array: Value): number;
  protected abstract childrenPass(duty: Duty, container: Value): boolean;

  /** All that is wrong with a value itself, and what is asked of its children. */
  examine(duties: readonly Duty[], value: Value): Findings {
    const kind = this.kindOf(value);
    const findings: Findings = { breaches: [], duties: [] };
    const seen = new Set<Rule>();
    const visit = (rule: Rule, outer: string) => {
      if (seen.has(rule)) return;
      seen.add(rule);
      const field = rule.recurs ? ANY_DEPTH : outer;
      const breaches = this.ownBreaches(rule, value);
      const evaluators = rule.unevaluated(kind) && this.#evaluatorsFor(rule, value);
      if (evaluators || rule.looksAtChildren(kind)) findings.duties.push({ rule, field, evaluators });
      const others = rule.hasLogic ? this.#implied(rule, value) : [];
      if (rule.not && this.passes(rule.not, value)) breaches.push({ rule, keyword: 'not' });
      for (const alternatives of rule.alternatives) {
        const outcome = this.#choose(rule, alternatives, value);
        if (outcome && 'keyword' in outcome) breaches.push(outcome);
        else if (outcome) others.push(outcome);
      }
      for (const breach of breaches) findings.breaches.push({ breach, field });
      for (const other of others) visit(other, field);
    };
    for (const { rule, field } of duties) visit(rule, field);
    return findings;
  }

  protected missingNames({ required }: Rule, object: Value): string[] {
    return required.filter((name) => !this.hasKey(object, name));
  }

  protected ownBreaches(rule: Rule, value: Value): Breach[] {
    if (rule.forbiddenBy) return [{ rule, keyword: rule.forbiddenBy }];
    const breaches = this.simpleBreaches(rule, value);
    const kind = this.kindOf(value);
    const bound = (least: number, most: number, keywords: [string, string], measure: () => number) => {
      if (least === 0 && most === Number.POSITIVE_INFINITY) return;
      const count = measure();
      if (count < least) breaches.push({ rule, keyword: keywords[0], count });
      if (count > most) breaches.push({ rule, keyword: keywords[1], count });
    };
    if (kind === ARRAY) {
      const { contains, minContains, maxContains } = rule;
      bound(rule.minItems, rule.maxItems, ['minItems', 'maxItems'], () => this.countOf(value));
      const fewKeyword = minContains === undefined ? 'contains' : 'minContains';
      if (contains) {
        bound(minContains ?? 1, maxContains, [fewKeyword, 'maxContains'], () => this.countMatches(contains, value));
      }
    } else if (kind === OBJECT) {
      bound(rule.minProperties, rule.maxProperties, ['minProperties', 'maxProperties'], () => this.countOf(value));
      for (const name of rule.required.length > 0 ? this.missingNames(rule, value) : []) {
        breaches.push({ rule, keyword: 'required', name });
      }
      for (const { keyword, name: because, required } of rule.dependencies) {
        for (const name of this.hasKey(value, because) ? required : []) {
          if (!this.hasKey(value, name)) breaches.push({ rule, keyword, name, because });
        }
      }
    }
    return breaches;
  }

  /** Whether the rules that a rule applies to the same value are met, and then its `unevaluated…`. */
  protected passesLogic(rule: Rule, value: Value): boolean {
    const isPlain = rule.condition === undefined && rule.dependencies.length === 0;
    for (const other of isPlain ? rule.allOf : this.#implied(rule, value)) if (!this.passes(other, value)) return false;
    const kind = this.kindOf(value);
    for (const { keyword, branches } of rule.alternatives) {
      let matches = 0;
      for (const branch of branches) {
        if (branch.admits & kind && this.passes(branch, value) && ++matches > Number(keyword === 'oneOf')) break;
      }
      if (matches !== 1) return false;
    }
    if (rule.not && this.passes(rule.not, value)) return false;
    if (!rule.unevaluated(kind)) return true;
    return this.childrenPass({ rule, field: '', evaluators: this.#evaluatorsFor(rule, value) }, value);
  }

  /** The rules that must hold too, given what the value is. */
  #implied(rule: Rule, value: Value): Rule[] {
    const rules = [...rule.allOf];
    const hasOutcome = rule.ifMet ?? rule.ifNotMet;
    const outcome = rule.condition && hasOutcome && (this.passes(rule.condition, value) ? rule.ifMet : rule.ifNotMet);
    if (outcome) rules.push(outcome);
    for (const { name, rule: dependent } of this.kindOf(value) === OBJECT ? rule.dependencies : []) {
      if (dependent && this.hasKey(value, name)) rules.push(dependent);
    }
    return rules;
  }

  /**
   * The one branch that can be meant, by the value's kind and its tags, so that its violations are told where they are.
   * Failing that, a breach of the whole, if there is one.
   */
  #choose(rule: Rule, { keyword, branches }: Alternatives, value: Value): Rule | Breach | undefined {
    const kind = this.kindOf(value);
    let likely = branches.filter(({ admits }) => admits & kind);
    if (likely.length === 0) return { rule, keyword, name: 'kind' };
    if (likely.length > 1) likely = likely.filter(({ tags }) => !tags || this.passes(tags, value));
    if (likely.length === 1) return likely[0];
    const passes = (branch: Rule) => this.passes(branch, value);
    const count = keyword === 'anyOf' ? Number(likely.some(passes)) : likely.filter(passes).length;
    if (count === 0) return { rule, keyword };
    return count > 1 ? { rule, keyword, name: 'several', count } : undefined;
  }

  /** A rule that must hold counts even if it fails, or one wrong field would make all the others unknown. */
  #evaluatorsFor(top: Rule, value: Value): Rule[] {
    const rules = new Set([top]);
    for (const rule of rules) {
      for (const other of this.#implied(rule, value)) rules.add(other);
      if (rule.condition && this.passes(rule.condition, value)) rules.add(rule.condition);
      for (const alternatives of rule.alternatives) {
        const meant = this.#choose(rule, alternatives, value);
        if (meant && !('keyword' in meant)) rules.add(meant);
        else for (const branch of alternatives.branches) if (this.passes(branch, value)) rules.add(branch);
      }
    }
    return [...rules];
  }
}
