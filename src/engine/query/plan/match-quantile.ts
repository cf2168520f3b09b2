import { type Expression, mappingOf, type Steps, signatureOf } from '../../jq/shared/expression.ts';
import { parseSteps } from '../../jq/syntax/parse-program.ts';
import { QUANTILE_DEFINITION } from '../shared/quantile.ts';

/** The same for two expressions that differ only in the names of their variables. */
function formOf(steps: readonly (Expression | undefined)[]): string {
  const ids: unknown[] = [];
  return JSON.stringify(steps, (key, value: unknown) => {
    if (key !== 'id') return value;
    if (!ids.includes(value)) ids.push(value);
    return ids.indexOf(value);
  });
}

/** The `q`, if the steps are the rest of `quantile(f; q)` for items that `mapped` has made with `f | numbers`. */
export function matchQuantile(mapped: Steps, [sort, pick, ...rest]: Steps) {
  if (signatureOf(sort) !== 'sort/0' || pick?.type !== 'bind' || pick.source.type !== 'binary') return undefined;
  const { right } = pick.source;
  if (right.type !== 'literal' || !/^(0(\.\d{1,15})?|1)$/.test(right.json)) return undefined;
  const [mapping, ...known] = parseSteps(`${QUANTILE_DEFINITION} quantile(.; ${right.json})`);
  const isSame = formOf([mapped.at(-1), sort, pick]) === formOf([mappingOf(mapping)?.at(-1), ...known]);
  return isSame ? { fraction: Number(right.json), rest } : undefined;
}
