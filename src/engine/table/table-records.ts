// A view's program, as the planner takes it.
import { VIEW_ENTRY, VIEW_VALUE } from '../../kernel/assembly/query/codes.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { argumentOf, signatureOf } from '../jq/shared/expression.ts';
import { ALL_NATIVE_DEFINITIONS } from '../jq/syntax/native-definitions.ts';
import { parseSteps } from '../jq/syntax/parse-program.ts';
import { childrenOf } from '../query/plan/records.ts';
import { type List, type Order, type Records, reversed, sortedBy } from '../query/plan/value.ts';
import { QUANTILE_DEFINITION } from '../query/shared/quantile.ts';
import { fileStep, partsOf } from './record-files.ts';
import type { TableSpec } from './shared/types.ts';
import { filterSteps, readerFor, sortSteps } from './table-program.ts';

const DEFINITIONS = `${ALL_NATIVE_DEFINITIONS} ${QUANTILE_DEFINITION}`;

export const parsed = (steps: readonly string[]) => parseSteps(`${DEFINITIONS} ${steps.join(' | ') || '.'}`);

export const firstRecord = ({ header }: TableSpec) => (header ? 1 : 0);

/** The children that are records; with `inEntries`, each as `{key, value}`. */
export function recordsOf(document: JsonDocument, node: JsonNode, spec: TableSpec, inEntries: boolean): Records {
  const children = childrenOf({ document, node }, inEntries ? VIEW_ENTRY : VIEW_VALUE);
  return { ...children, from: Math.min(firstRecord(spec), children.to) };
}

/** Entries are made by copying each record, which a view that names only fields is spared. */
export function entrySteps(document: JsonDocument, node: JsonNode, inEntries: boolean): string[] {
  const parts = inEntries && partsOf(document, node);
  return parts ? [`(${fileStep(parts)})`] : [];
}

/** The view's records in their order. */
export function listOf(document: JsonDocument, node: JsonNode, spec: TableSpec, inEntries: boolean): List {
  const { filters = [], sort = [] } = spec;
  const read = readerFor(inEntries);
  return {
    records: recordsOf(document, node, spec, inEntries),
    steps: parsed([...entrySteps(document, node, inEntries), ...filterSteps(filters, read)]),
    order: parsed(sortSteps(sort, read)).reduce<Order | undefined>(
      (order, step) => (signatureOf(step) === 'reverse/0' ? reversed(order) : sortedBy(argumentOf(step), order)),
      undefined,
    ),
  };
}
