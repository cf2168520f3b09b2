import { ESCAPED_KEYS } from '../../../kernel/assembly/query/codes.ts';
import { type Breach, type Duty, Judge } from '../shared/judge.ts';
import { ARRAY, OBJECT, type Rule } from '../shared/rule.ts';
import { DeepVerdicts } from './deep-verdicts.ts';
import type { NameTable } from './name-table.ts';
import type { PreparedSchema } from './prepared-schema.ts';
import { rulesForChild } from './rules-for-child.ts';
import { failsSimply } from './scalar-keywords.ts';
import type { Values } from './values.ts';

/** Ordinary records never have more rules than this under way at once. */
const SHALLOW = 16;
/** So many required names are ticked off in the bits of one integer. */
const TICKED_NAMES = 30;
/** Each of so many members may be looked for among all the others. */
const FEW_MEMBERS = 4;

/** Judges the values on a tape, each known by its token. */
export class TapeJudge extends Judge<number> {
  readonly values: Values;
  readonly #schema: PreparedSchema;
  readonly #deep: DeepVerdicts;
  #depth = 0;
  #members: { readonly object: number; readonly byName: Map<string, number> } | undefined;

  constructor(schema: PreparedSchema, values: Values) {
    super();
    this.values = values;
    this.#schema = schema;
    this.#deep = new DeepVerdicts(schema.rules.all.length, (rule, token) => this.#decide(rule, token));
  }

  /** Takes back the tape. No token that has been judged may be used again. */
  forget(): void {
    this.values.rewind();
    this.#deep.forget();
    this.#members = undefined;
  }

  kindOf(token: number): number {
    return this.values.kindOf(token);
  }

  passes(rule: Rule, token: number): boolean {
    if (failsSimply(this.#schema, this.values, rule, token)) return false;
    if (!rule.hasLogic && this.values.kindOf(token) < ARRAY) return true;
    if (this.#depth >= SHALLOW) return this.#deep.verdict(rule, token);
    this.#depth++;
    const verdict = this.#decide(rule, token);
    this.#depth--;
    return verdict;
  }

  membersAt(object: number): Map<string, number> {
    if (this.#members?.object !== object) this.#members = { object, byName: this.values.membersAt(object) };
    return this.#members.byName;
  }

  /** At least the members that fail some duty. Most members of a record with a violation are sound, and need no string. */
  doubtfulMembers(duties: readonly Duty[], object: number): Iterable<[string, number]> {
    const { values } = this;
    const isSimple = ({ rule, evaluators }: Duty) =>
      !evaluators && !rule.propertyNames && rule.patternProperties.length === 0;
    if (!duties.every(isSimple)) return this.membersAt(object);
    const members: [string, number][] = [];
    for (let key = object + 2, end = values.closingOf(object); key < end; key = values.after(key + 2)) {
      for (const { rule } of duties) {
        const { names, ruleOfName } = this.#schema.tablesOf(rule);
        const position = this.#find(names, key, object);
        const own = (position < 0 ? undefined : ruleOfName[position]) ?? rule.additionalProperties;
        if (!own || this.passes(own, key + 2)) continue;
        if (members.length === FEW_MEMBERS || this.#comesAgain(key, end)) return this.membersAt(object);
        members.push([values.stringAt(key), key + 2]);
        break;
      }
    }
    return members;
  }

  /** For each item that an earlier one is the same as, the position of that. */
  repeatsIn(array: number): Map<number, number> {
    const firsts = new Map<string, number>();
    const repeats = new Map<number, number>();
    const items = this.values.itemsAt(array);
    for (let index = 0; items.length > 1 && index < items.length; index++) {
      const text = this.values.canonicalAt(items[index] as number);
      const first = firsts.get(text);
      if (first === undefined) firsts.set(text, index);
      else repeats.set(index, first);
    }
    return repeats;
  }

  simpleBreaches(rule: Rule, token: number): Breach[] {
    const breaches: Breach[] = [];
    failsSimply(this.#schema, this.values, rule, token, breaches);
    return breaches;
  }

  protected hasKey(object: number, name: string): boolean {
    return this.membersAt(object).has(name);
  }

  protected override missingNames(rule: Rule, object: number): string[] {
    const { values } = this;
    const { names } = this.#schema.tablesOf(rule);
    const isThere = rule.required.map(() => false);
    for (let key = object + 2, end = values.closingOf(object); key < end; key = values.after(key + 2)) {
      const position = this.#find(names, key, object);
      if (position >= 0 && position < isThere.length) isThere[position] = true;
    }
    return rule.required.filter((_, position) => !isThere[position]);
  }

  protected countOf(container: number): number {
    return this.kindOf(container) === ARRAY ? this.values.itemsAt(container).length : this.membersAt(container).size;
  }

  protected countMatches(rule: Rule, array: number): number {
    return this.values.itemsAt(array).filter((item) => this.passes(rule, item)).length;
  }

  protected childrenPass(duty: Duty, container: number): boolean {
    const isArray = this.kindOf(container) === ARRAY;
    const { propertyNames } = duty.rule;
    let isSound = true;
    for (const [step, child] of isArray ? this.values.itemsAt(container).entries() : this.membersAt(container)) {
      const passes = (rule: Rule) => this.passes(rule, child);
      rulesForChild(duty, step, passes, (rule) => {
        isSound &&= passes(rule);
      });
      if (!isSound || (!isArray && propertyNames && !this.passes(propertyNames, child - 2))) return false;
    }
    return true;
  }

  #decide(rule: Rule, token: number): boolean {
    const kind = this.values.kindOf(token);
    if (kind === OBJECT ? !this.#objectPasses(rule, token) : kind === ARRAY && !this.#arrayPasses(rule, token)) {
      return false;
    }
    return !rule.hasLogic || this.passesLogic(rule, token);
  }

  #arrayPasses(rule: Rule, array: number): boolean {
    const { values } = this;
    const { prefixItems, items } = rule;
    let count = 0;
    for (let item = array + 2, end = values.closingOf(array); item < end; item = values.after(item), count++) {
      const itemRule = count < prefixItems.length ? prefixItems[count] : items;
      if (itemRule && !this.passes(itemRule, item)) return false;
    }
    if (count < rule.minItems || count > rule.maxItems) return false;
    if (rule.contains && this.ownBreaches(rule, array).length > 0) return false;
    return !rule.uniqueItems || count < 2 || this.repeatsIn(array).size === 0;
  }

  /** One walk, which makes no string for a key unless a pattern needs it. */
  #objectPasses(rule: Rule, object: number): boolean {
    const { values } = this;
    const { required, additionalProperties, patternProperties, propertyNames } = rule;
    let count = 0;
    let ticks = 0;
    if (required.length > 0 || rule.looksAtChildren(OBJECT)) {
      const { names, ruleOfName } = this.#schema.tablesOf(rule);
      for (let key = object + 2, end = values.closingOf(object); key < end; key = values.after(key + 2), count++) {
        const position = this.#find(names, key, object);
        if (position >= 0 && position < TICKED_NAMES) ticks |= 1 << position;
        let own = position < 0 ? undefined : ruleOfName[position];
        let isSound = true;
        if (patternProperties.length === 0) own ??= additionalProperties;
        else isSound = this.#passesPatterns(rule, key, own !== undefined);
        if (propertyNames && !this.passes(propertyNames, key)) return false;
        if (isSound && (!own || this.passes(own, key + 2))) continue;
        // A value counts for nothing if its key comes again.
        if (!this.#comesAgain(key, end)) return false;
        return this.childrenPass({ rule, field: '' }, object) && this.ownBreaches(rule, object).length === 0;
      }
    }
    const wanted = required.length > TICKED_NAMES ? -1 >>> (32 - TICKED_NAMES) : (1 << required.length) - 1;
    if ((ticks & wanted) !== wanted) return false;
    const isCounted =
      rule.minProperties > Math.min(count, 1) || rule.maxProperties < (count || Number.POSITIVE_INFINITY);
    const needsNames = isCounted || required.length > TICKED_NAMES || rule.dependencies.length > 0;
    return !needsNames || this.ownBreaches(rule, object).length === 0;
  }

  #find(names: NameTable, key: number, object: number): number {
    const { values } = this;
    if (values.flagsOf(object) & ESCAPED_KEYS) return names.find(values.stringAt(key));
    return names.findBytes(values.bytes, values.startOf(key) + 1, (values.tokens[key + 1] as number) - 1);
  }

  #passesPatterns({ patternProperties, additionalProperties }: Rule, key: number, isNamed: boolean): boolean {
    const name = this.values.stringAt(key);
    let isKnown = isNamed;
    for (const { pattern, rule } of patternProperties) {
      if (!pattern.test(name)) continue;
      if (!this.passes(rule, key + 2)) return false;
      isKnown = true;
    }
    return isKnown || !additionalProperties || this.passes(additionalProperties, key + 2);
  }

  #comesAgain(key: number, end: number): boolean {
    const { values } = this;
    const sizeOf = (token: number) => values.endOf(token) - values.startOf(token);
    const isPlain = values.isPlain(key);
    const name = values.stringAt(key);
    for (let other = values.after(key + 2); other < end; other = values.after(other + 2)) {
      if (isPlain && sizeOf(other) !== sizeOf(key) && values.isPlain(other)) continue;
      if (values.stringAt(other) === name) return true;
    }
    return false;
  }
}
