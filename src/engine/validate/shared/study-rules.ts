// Works out what follows from the rules taken together.
import { LIMITS } from '../../document/limits.ts';
import type { Rule } from './rule.ts';

const present = (rules: readonly (Rule | undefined)[]) => rules.filter((rule) => rule !== undefined);

/** The rules that a rule may apply to the very same value. */
function besides(rule: Rule): Rule[] {
  const branches = rule.alternatives.flatMap(({ branches }) => branches);
  const dependent = rule.dependencies.map(({ rule }) => rule);
  return present([...rule.allOf, ...branches, ...dependent, rule.not, rule.condition, rule.ifMet, rule.ifNotMet]);
}

function below(rule: Rule): Rule[] {
  const ofItems = [...rule.prefixItems, rule.items, rule.unevaluatedItems];
  const named = [...(rule.properties?.values() ?? []), ...rule.patternProperties.map(({ rule }) => rule)];
  return present([...ofItems, ...named, rule.additionalProperties, rule.unevaluatedProperties]);
}

function markRecursion(root: Rule): void {
  const isOpen = new Map([[root, true]]);
  const visit = (rule: Rule) => ({ rule, next: [...besides(rule), ...below(rule)].reverse() });
  const stack = [visit(root)];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.next.pop();
    if (!next) {
      isOpen.set(top.rule, false);
      stack.pop();
    } else if (isOpen.get(next)) {
      top.rule.recurs = true;
    } else if (!isOpen.has(next)) {
      isOpen.set(next, true);
      stack.push(visit(next));
    }
  }
}

/** A rule, and all that it implies through `allOf` and references. */
function implied(rule: Rule): Rule[] {
  const rules = new Set([rule]);
  for (const { allOf } of rules) for (const other of allOf) rules.add(other);
  return [...rules];
}

export function studyRules(
  rules: readonly Rule[],
  add: (place: string) => Rule,
  fault: (rule: Rule, cause: string) => Error,
): void {
  const tooLong = `More than ${LIMITS.schemaChain} schemas in a row apply to one value here, which is the limit.`;
  /** How long a chain of rules each may apply to one value. It is 0 while that is being found. */
  const chains = new Map<Rule, number>();
  function study(rule: Rule, depth: number): number {
    const known = chains.get(rule);
    if (known) return known;
    if (depth > LIMITS.schemaChain) throw fault(rule, tooLong);
    chains.set(rule, 0);
    let chain = 1;
    for (const other of besides(rule)) {
      if (chains.get(other) === 0) {
        throw fault(rule, `This leads back to ${other.place} for the same value, so validating would never end.`);
      }
      chain = Math.max(chain, 1 + study(other, depth + 1));
    }
    if (chain > LIMITS.schemaChain) throw fault(rule, tooLong);
    rule.hasLogic = chain > 1 || !!(rule.unevaluatedItems ?? rule.unevaluatedProperties);
    rule.admits = rule.allOf.reduce((kinds, { admits }) => kinds & admits, rule.kinds);
    for (const { branches } of rule.alternatives) rule.admits &= branches.reduce((kinds, b) => kinds | b.admits, 0);
    chains.set(rule, chain);
    return chain;
  }
  for (const rule of rules) study(rule, 1);
  if (rules[0]) markRecursion(rules[0]);

  for (const branch of new Set(rules.flatMap(({ alternatives }) => alternatives.flatMap(({ branches }) => branches)))) {
    const fields = implied(branch).flatMap(({ properties }) => [...(properties ?? [])]);
    const tags = fields.filter(([, { choices }]) => choices.some(({ values }) => values.length === 1));
    if (tags.length === 0) continue;
    branch.tags = add(branch.place);
    branch.tags.properties = new Map(tags);
  }
}
