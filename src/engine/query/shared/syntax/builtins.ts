import { array, binary, call, type Expression, ITERATE, index, literal, pipe } from './expression.ts';

/** The functions that the planner or the kernel knows. */
const KNOWN = new Set(
  `select/1 empty/0 not/0 type/0 length/0 has/1 contains/1 startswith/1 endswith/1 test/1 test/2 tostring/0
   ascii_downcase/0 floor/0 add/0 any/0 all/0 min/0 max/0 min_by/1 max_by/1 sort/0 sort_by/1 reverse/0 unique/0
   unique_by/1 group_by/1 limit/2 keys/0 keys_unsorted/0 to_entries/0`.split(/\s+/),
);

const ofType = (type: string) => () => call('select', binary(call('type'), '==', literal(type)));

/** Functions that are short for something else, so that the planner meets each thing in one form. */
const SHORTHANDS = new Map<string, (argument: Expression) => Expression>([
  ['null/0', () => literal(null)],
  ['true/0', () => literal(true)],
  ['false/0', () => literal(false)],
  ['map/1', (mapping) => array(pipe(ITERATE, mapping))],
  ['add/1', (values) => pipe(array(values), call('add'))],
  ['first/0', () => index(0)],
  ['last/0', () => index(-1)],
  ['first/1', (values) => call('limit', literal(1), values)],
  ['values/0', () => call('select', binary(pipe(), '!=', literal(null)))],
  ['nulls/0', ofType('null')],
  ['booleans/0', ofType('boolean')],
  ['numbers/0', ofType('number')],
  ['strings/0', ofType('string')],
  ['arrays/0', ofType('array')],
  ['objects/0', ofType('object')],
]);

/** These stop at the first answer, so they keep their form for real jq, and only the kernel rewrites them. */
const SHORT_CIRCUITS = new Set(['any/1', 'any/2', 'all/1', 'all/2', 'IN/1']);

export function isBuiltin(signature: string): boolean {
  return KNOWN.has(signature) || SHORTHANDS.has(signature) || SHORT_CIRCUITS.has(signature);
}

export function callOf(name: string, args: readonly Expression[]): Expression {
  return SHORTHANDS.get(`${name}/${args.length}`)?.(args[0] ?? pipe()) ?? call(name, ...args);
}
