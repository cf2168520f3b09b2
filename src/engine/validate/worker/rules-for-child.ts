import type { Duty } from '../shared/judge.ts';
import type { Rule } from '../shared/rule.ts';

/** `isNamed` tells a field, or a place in a tuple, from any member of a map or any item. */
export type Give = (rule: Rule, isNamed: boolean) => void;

function giveOwn(rule: Rule, step: string | number, give?: Give): boolean {
  const isItem = typeof step === 'number';
  const named = isItem ? rule.prefixItems[step] : rule.properties?.get(step);
  let isGiven = named !== undefined;
  if (named) give?.(named, true);
  for (const { pattern, rule: matched } of rule.patternProperties) {
    if (isItem || !pattern.test(step)) continue;
    give?.(matched, false);
    isGiven = true;
  }
  const rest = isItem ? rule.items : rule.additionalProperties;
  if (rest && !isGiven) give?.(rest, false);
  return isGiven || rest !== undefined;
}

/** Gives each rule that a duty of a container lays on one child. `matches` tries that child against a `contains`. */
export function rulesForChild(duty: Duty, step: string | number, matches: (rule: Rule) => boolean, give: Give): void {
  const { rule, evaluators } = duty;
  if (giveOwn(rule, step, give) || !evaluators) return;
  const isItem = typeof step === 'number';
  const leftoverOf = (rule: Rule) => (isItem ? rule.unevaluatedItems : rule.unevaluatedProperties);
  const isEvaluated = evaluators.some(
    (other) =>
      (other !== rule && (leftoverOf(other) || giveOwn(other, step))) ||
      (isItem && other.containsEvaluates && other.contains && matches(other.contains)),
  );
  const leftover = leftoverOf(rule);
  if (leftover && !isEvaluated) give(leftover, false);
}
