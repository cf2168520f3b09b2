// Records that are about to be sorted or folded need only the fields that are read of them afterwards.
import {
  argumentOf,
  type Expression,
  index,
  isIterate,
  keyOf,
  literal,
  mappingOf,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
} from '../../jq/shared/expression.ts';
import { findAll, partsOf } from '../../jq/shared/parts.ts';
import { readsInput } from '../../jq/shared/traits.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { combines } from './expression-shapes.ts';

/** The keys that lead to each field. Undefined stands for the whole record. */
type Fields = readonly (readonly string[])[] | undefined;

const union = (...all: Fields[]): Fields =>
  all.includes(undefined) ? undefined : all.flatMap((fields) => fields ?? []);

const below = (key: string, fields: Fields): Fields => (fields?.length ? fields : [[]]).map((keys) => [key, ...keys]);

/** How many more arrays lie around the records after each of these steps. */
const DEPTH_CHANGES: Record<string, number | undefined> = {
  'sort_by/1': 0,
  'unique_by/1': 0,
  'group_by/1': 1,
  'min_by/1': -1,
  'max_by/1': -1,
};

/** The fields that the steps read of records that lie `depth` arrays deep in their input. */
export function fieldsRead([step, ...rest]: Steps, depth: number): Fields {
  if (!step) return undefined;
  if (!readsInput(step)) return [];
  const [signature = '', key, mapping] = [signatureOf(step), keyOf(step), mappingOf(step)];
  const ofArgument = (depth: number) => fieldsRead(stepsOf(argumentOf(step)), depth);
  if (signature === 'select/1') return union(ofArgument(depth), fieldsRead(rest, depth));
  if (combines(step)) return union(...partsOf(step).map((part) => fieldsRead(stepsOf(part), depth)));
  if (depth === 0) return typeof key === 'string' ? below(key, fieldsRead(rest, 0)) : undefined;
  if (signature === 'length/0') return [];
  if (isIterate(step) || typeof key === 'number') return fieldsRead(rest, depth - 1);
  if (step.type === 'slice' || signature === 'reverse/0') return fieldsRead(rest, depth);
  if (mapping) return fieldsRead(mapping, depth - 1);
  const change = DEPTH_CHANGES[signature];
  return change === undefined ? undefined : union(ofArgument(depth - 1), fieldsRead(rest, depth + change));
}

/** The fields that are read of a variable. */
export function fieldsOfVariable(id: string, scope: Expression): Fields {
  const isUse = (part: Expression | undefined) => part?.type === 'variable' && part.id === id;
  const pipes = findAll(scope, (part) => part.type === 'pipe');
  const uses = pipes.flatMap(({ steps }) => steps.flatMap((step, at) => (isUse(step) ? [steps.slice(at + 1)] : [])));
  return uses.length === findAll(scope, isUse).length ? union(...uses.map((steps) => fieldsRead(steps, 0))) : undefined;
}

/** Steps that keep only these fields of an object. */
export function keeping(fields: Fields): Steps {
  if (!fields || fields.some((keys) => keys.length === 0)) return [];
  const members = [...new Set(fields.map(([name = '']) => name))].map((name) => {
    const inside = fields.filter(([first]) => first === name).map((keys) => keys.slice(1));
    return { key: literal(name), value: pipe(index(name), ...keeping(inside)) };
  });
  return [jq`if type == "object" then ${{ type: 'object', members }} end`];
}
