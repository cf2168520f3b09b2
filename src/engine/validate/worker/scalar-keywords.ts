import { countCodePoints } from '../../jq/shared/code-points.ts';
import type { Breach } from '../shared/judge.ts';
import { NUMBER, type Rule, STRING } from '../shared/rule.ts';
import { isInteger, meets, meetsQuickly } from './exact-numbers.ts';
import type { PreparedSchema } from './prepared-schema.ts';
import type { Values } from './values.ts';

/** Notes a breach if a list is kept. Gives whether there is no need to look further. */
function fail(breaches: Breach[] | undefined, rule: Rule, keyword: string, count?: number): boolean {
  breaches?.push({ rule, keyword, count });
  return !breaches;
}

function failsAsNumber(values: Values, rule: Rule, token: number, breaches?: Breach[]): boolean {
  const short = values.shortNumberAt(token);
  if (rule.isInteger && !(Number.isNaN(short) ? isInteger(values.literalAt(token)) : Number.isInteger(short))) {
    if (fail(breaches, rule, 'type')) return true;
  }
  for (const limit of rule.numberLimits) {
    const isMet = meetsQuickly(limit, short) ?? meets(limit, values.literalAt(token));
    if (!isMet && fail(breaches, rule, limit.keyword)) return true;
  }
  return false;
}

function failsAsString(schema: PreparedSchema, values: Values, rule: Rule, token: number, breaches?: Breach[]) {
  const { minLength, maxLength, pattern } = rule;
  if (minLength > 0 || maxLength < Number.POSITIVE_INFINITY) {
    const bytes = values.endOf(token) - values.startOf(token) - 2;
    const length = values.isPlain(token) ? bytes : countCodePoints(values.stringAt(token));
    if (length < minLength && fail(breaches, rule, 'minLength', length)) return true;
    if (length > maxLength && fail(breaches, rule, 'maxLength', length)) return true;
  }
  if (pattern && !pattern.test(values.stringAt(token)) && fail(breaches, rule, 'pattern')) return true;
  const format = rule.format && schema.tablesOf(rule).format;
  return !!format && !format(values.stringAt(token)) && fail(breaches, rule, 'format');
}

function failsChoice(schema: PreparedSchema, values: Values, rule: Rule, token: number, breaches?: Breach[]) {
  const kind = values.kindOf(token);
  for (const { keyword, kinds, strings, others } of schema.tablesOf(rule).choices) {
    let isAmong: boolean;
    if (kind !== STRING) isAmong = (kinds & kind) !== 0 && others.has(values.canonicalAt(token));
    else if (!values.isPlain(token)) isAmong = strings.find(values.stringAt(token)) >= 0;
    else isAmong = strings.findBytes(values.bytes, values.startOf(token) + 1, values.endOf(token) - 1) >= 0;
    if (!isAmong && fail(breaches, rule, keyword)) return true;
  }
  return false;
}

/**
 * Whether a value fails `type`, `const`, `enum`, or a keyword for strings or numbers. Given a list, it adds every such
 * breach to that instead.
 */
export function failsSimply(schema: PreparedSchema, values: Values, rule: Rule, token: number, breaches?: Breach[]) {
  const kind = values.kindOf(token);
  if (!(rule.kinds & kind) && fail(breaches, rule, 'type')) return true;
  if (rule.choices.length > 0 && failsChoice(schema, values, rule, token, breaches)) return true;
  if (kind === STRING) return failsAsString(schema, values, rule, token, breaches);
  const looksAtNumber = kind === NUMBER && (rule.isInteger || rule.numberLimits.length > 0);
  return looksAtNumber && failsAsNumber(values, rule, token, breaches);
}
