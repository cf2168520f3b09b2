import { type Signal, signal } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Column, Filter, TableSpec, TableView } from '../../engine/table/shared/types.ts';
import { navigate } from '../shell/location.ts';
import { shownRecords } from '../shell/records.ts';
import type { Located } from '../shell/selection.ts';
import type { Layout } from './layout.ts';

export interface CurrentTable {
  readonly records: Located;
  readonly spec: TableSpec;
  readonly view: TableView;
  /** Those that are not hidden, in the order shown. */
  readonly columns: readonly Column[];
  /** False while later records may still bring new columns. */
  readonly columnsComplete: boolean;
}

/** Set while a table is on screen. */
export const currentTable = signal<CurrentTable>();

/** Whether the rows are simply the records, in their order. */
export function isPlain({ filters = [], sort = [], group }: TableSpec): boolean {
  return filters.length === 0 && sort.length === 0 && !group;
}

/** What the user has chosen for one table. */
export interface Choices {
  readonly spec: Signal<TableSpec>;
  readonly layout: Signal<Layout>;
}

const chosen = new WeakMap<JsonDocument, Map<string, Choices>>();

/** The choices last for as long as the document is open. */
export function choicesFor({ document, node }: Located): Choices {
  const tables = chosen.get(document) ?? new Map<string, Choices>();
  const key = `${node.kind} ${node.start}`;
  const choices = tables.get(key) ?? { spec: signal({}), layout: signal({}) };
  chosen.set(document, tables.set(key, choices));
  return choices;
}

/** Goes to the table of the shown records, with only these filters. */
export function filterTable(filters: readonly Filter[]): void {
  const records = shownRecords.peek();
  if (!records) return;
  choicesFor(records).spec.value = { filters };
  navigate({ view: 'table' });
}
