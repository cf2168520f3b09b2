// A table view is defined by its jq program: the same text is shown to the user and run by the planner.

import type { JsonDocument } from '../document/json-document.ts';
import { type JsonNode, pathOf, type Trail } from '../document/node.ts';
import { formatPath } from '../document/path-syntax.ts';
import { INSTANT_IN_JQ } from '../jq/shared/instant.ts';
import { MENTIONS_IN_JQ } from '../jq/syntax/native-definitions.ts';
import { QUANTILE_DEFINITION } from '../query/shared/quantile.ts';
import { instantIn, quickCondition, slowCondition } from './conditions.ts';
import { fileStep, partsOf } from './record-files.ts';
import { columnName, withoutRepeats } from './shared/column-names.ts';
import { inEntry, isField, isRecord, namesFact } from './shared/column-path.ts';
import type { Aggregate, ColumnPath, Columns, FieldPath, Filter, Grouping, Sort, TableSpec } from './shared/types.ts';

/** Spells the jq that gives a column's value. */
export type FieldReader = (path: ColumnPath) => string;

/**
 * With `inEntries`, it is given `{key, value}` rather than the record. Where the way to a field `mayFail`, as it leads
 * through something that is no object, the field is missing rather than an error.
 */
export function readerFor(inEntries: boolean, mayFail: (path: FieldPath) => boolean = () => true): FieldReader {
  return (path) => {
    const plain = formatPath(isField(path) && !inEntries ? path : inEntry(path));
    return isField(path) && path.length > 0 && mayFail(path) ? `(try ${plain} catch null)` : plain;
  };
}

function mayFailIn({ blocked, areArrays, truncated }: Columns, path: FieldPath): boolean {
  const isItem = typeof path[0] === 'number';
  const leadsThrough = (start: FieldPath) =>
    typeof path[start.length] === 'string' && start.every((step, at) => step === path[at]);
  return truncated || (isItem && !areArrays) || blocked.some(leadsThrough);
}

/** For one record. A search that only the evaluator can do comes last, so that the kernel spares it most records. */
export function filterSteps(filters: readonly Filter[], read: FieldReader): string[] {
  const quick = filters.map((filter) => quickCondition(filter, read(filter.path)));
  const slow = filters.map((filter) => slowCondition(filter, read(filter.path)));
  const groups = [quick, slow].map((conditions) => conditions.filter(Boolean).join(' and '));
  return groups.filter(Boolean).map((conditions) => `select(${conditions})`);
}

/** jq only sorts upwards, but stably: so the last key comes first, and the array is turned where directions change. */
export function sortSteps(sort: readonly Sort[], read: FieldReader): string[] {
  const steps: string[] = [];
  let keys: string[] = [];
  for (const [at, { path, descending, time }] of sort.entries()) {
    if (descending !== (sort[at - 1]?.descending ?? false)) steps.unshift('reverse');
    // Instants end at microseconds, so the value itself settles the rest.
    keys.push(...(time ? [instantIn(read(path), time)] : []), read(path));
    if (descending === sort[at + 1]?.descending) continue;
    steps.unshift(`sort_by(${keys.join(', ')})`);
    keys = [];
  }
  return steps;
}

const AGGREGATES: Record<Aggregate['take'], (field: string) => string> = {
  sum: (field) => `(map(${field} | numbers) | add)`,
  mean: (field) => `(map(${field} | numbers) | if length > 0 then add / length else null end)`,
  min: (field) => `(map(${field} | values) | min)`,
  max: (field) => `(map(${field} | values) | max)`,
  median: (field) => `quantile(${field}; 0.5)`,
  p95: (field) => `quantile(${field}; 0.95)`,
  p99: (field) => `quantile(${field}; 0.99)`,
};

/** The keys of a group's row: those it is grouped by, `count`, then its aggregates. No two are the same. */
export function groupKeys({ by, aggregates }: Grouping, header?: TableSpec['header']): string[] {
  const nameOf = (path: ColumnPath) => (isRecord(path) ? 'value' : columnName(path, header));
  return withoutRepeats([
    ...by.map(nameOf),
    'count',
    ...aggregates.map(({ take, path }) => `${take} of ${nameOf(path)}`),
  ]);
}

function groupSteps(group: Grouping, read: FieldReader, header: TableSpec['header']): string[] {
  const { span } = group;
  const spanOf = (field: string) =>
    span && `((${instantIn(field, span.time)} | numbers / ${1000 * span.seconds} | floor * ${span.seconds}) // null)`;
  const fields = group.by.map(read).map((field, at) => (at === 0 && spanOf(field)) || field);
  const ofFirst = (field: string) =>
    field.startsWith('(') ? `(.[0] | ${field})` : `.[0]${field.replace(/^\.(?=\[|$)/, '')}`;
  const values = [
    ...fields.map(ofFirst).map((key, at) => (span && at === 0 ? `(${key} | (numbers | todate) // null)` : key)),
    'length',
    ...group.aggregates.map(({ take, path }) => AGGREGATES[take](read(path))),
  ];
  const members = groupKeys(group, header).map(
    (key, at) => `${/^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key)}: ${values[at]}`,
  );
  return [`group_by(${fields.join(', ') || 'null'})`, `map({${members.join(', ')}})`];
}

/** From an array of the records to an array of the rows. */
export function viewSteps({ header, filters = [], group, sort = [] }: TableSpec, read: FieldReader): string[] {
  return [
    ...filterSteps(filters, read).map((step) => `map(${step})`),
    ...(group ? groupSteps(group, read, header) : []),
    ...sortSteps(sort, group ? readerFor(false, () => false) : read),
  ];
}

/** The functions that the view's program calls, in plain jq. */
export function definitionsFor({ filters = [], sort = [], group }: TableSpec): string[] {
  const takesQuantile = group?.aggregates.some(({ take }) => AGGREGATES[take]('.').startsWith('quantile('));
  const readsTimes = [...filters, ...sort, group?.span ?? {}].some((part) => 'time' in part && part.time === 'any');
  const searches = filters.some((filter) => filter.test === 'search' && quickCondition(filter, '.'));
  return [
    ...(readsTimes ? [INSTANT_IN_JQ] : []),
    ...(searches ? [MENTIONS_IN_JQ] : []),
    ...(takesQuantile ? [QUANTILE_DEFINITION] : []),
  ];
}

/** The view of a container's children, as a jq program for the whole document. It needs `definitionsFor` before it. */
export function tableProgram(
  { document, trail, node }: { document: JsonDocument; trail: Trail; node: JsonNode },
  spec: TableSpec,
  columns: Columns,
): string {
  const hasKeys = node.kind === 'object';
  const parts = namesFact(spec) && partsOf(document, node);
  const read = readerFor(hasKeys || !!parts, (path) => mayFailIn(columns, path));
  const { header, filters = [], group, sort = [] } = spec;
  if (node.kind === 'stream' && !parts && !header && !group && sort.length === 0)
    return filterSteps(filters, read).join(' | ') || '.';
  const steps = [
    ...(document.root.kind === 'stream' ? ['[., inputs]'] : []),
    ...(trail.length > 0 ? [formatPath(pathOf(trail))] : []),
    ...(hasKeys ? ['to_entries'] : []),
    ...(parts ? ['to_entries', `map(${fileStep(parts)})`] : []),
    ...(header ? ['.[1:]'] : []),
    ...viewSteps(spec, read),
  ];
  return steps.join(' | ') || '.';
}
