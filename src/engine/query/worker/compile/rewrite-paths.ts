// The rewrites of lookups and updates.
import {
  argumentOf,
  array,
  branchesOf,
  call,
  comma,
  conditional,
  EMPTY,
  type Expression,
  IDENTITY,
  index,
  isIdentity,
  type Of,
  pipe,
  signatureOf,
  stepsOf,
  stringOf,
} from '../../../jq/shared/expression.ts';

/** The kernel compares each key of a record with each that it picks. */
const MOST_KEYS = 64;

function constantsOf(values: Expression): unknown {
  const [list, iterate, ...rest] = stepsOf(values);
  const isList = list?.type === 'literal' && list.json.startsWith('["') && iterate?.type === 'iterate';
  if (!isList || rest.length > 0) return branchesOf(values).map(stringOf);
  return /NaN|Infinity/.test(list.json) ? undefined : JSON.parse(list.json);
}

/** `.["a", "b"]`, and `.[$columns[]]` once the variable is known, are `.a, .b`. */
export function rewriteLookup(lookup: Of<'lookup'>): Expression {
  const keys = isIdentity(lookup.target) && !lookup.optional && constantsOf(lookup.key);
  const areNames = Array.isArray(keys) && keys.length <= MOST_KEYS && keys.every((key) => typeof key === 'string');
  return areNames ? comma(keys.map(index)) : lookup;
}

/** An update whose paths start with a `select` leaves all that fails the test as it is. */
export function rewriteUpdate(update: Of<'call'>): Expression {
  const [first, ...rest] = stepsOf(argumentOf(update, 0));
  if (!first || signatureOf(first) !== 'select/1') return update;
  const change = argumentOf(update, 1);
  const deletes = update.name === '_edit' && rest.length === 0 && signatureOf(change) === 'empty/0';
  // The paths are given in a form that is not rewritten again.
  const changed = deletes ? EMPTY : call(update.name, comma([argumentOf(update, 0), EMPTY]), change);
  return conditional(pipe(array(argumentOf(first)), call('any')), changed, IDENTITY);
}
