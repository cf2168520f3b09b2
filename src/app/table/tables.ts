import type { ReadonlySignal, Signal } from '@preact/signals';
import { signal } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { isEdited, originalOf } from '../../engine/edit/original.ts';
import type { Column, Filter, TableSpec, TableView } from '../../engine/table/shared/types.ts';
import type { Located } from '../selection/located-node.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { ShownRecords } from '../selection/shown-records.ts';
import type { Layout } from './layout.ts';

export interface CurrentTable {
  readonly records: Located;
  readonly spec: TableSpec;
  readonly view: TableView;
  /** Those that are not hidden, in the order shown. */
  readonly columns: readonly Column[];
  /** False while later records may still bring new columns. */
  readonly columnsComplete: boolean;
  /** Shows a record among its neighbours in the file. */
  showAround(position: number): void;
}

/** Whether the rows are simply the records after any header, in their order. */
export function isPlain({ filters = [], sort = [], group }: TableSpec): boolean {
  return filters.length === 0 && sort.length === 0 && !group;
}

/** What the user has chosen for one table. */
export interface Choices {
  readonly spec: Signal<TableSpec>;
  readonly layout: Signal<Layout>;
}

/** Where a table is to be in another version. */
export interface Arrival {
  /** The position that a record has there, unless it has been deleted. */
  follow(position: number): Promise<number | undefined>;
  /** The record that the cursor goes to instead, unless the user has moved it `from` where it was. */
  readonly goal?: { readonly position: number; readonly from: unknown };
}

/** What it takes to move a table to another version of its document. */
export interface MovableTable extends Choices {
  readonly records: Located;
  readonly cursor: ReadonlySignal<{ readonly row: number }>;
  followed: Located | undefined;
  moveTo(records: Located, to: Arrival): void;
}

export type Tables = ReturnType<typeof createTables>;

/** What the rest of the page may know of tables, whose code is loaded on demand. */
export function createTables({ navigation }: ViewContext, shownRecords: ShownRecords) {
  const chosen = new WeakMap<JsonDocument, Map<string, Choices>>();

  /** The choices last for as long as the document is open, through its edits. */
  function choicesFor({ document: version, node }: Located): Choices {
    const document = originalOf(version);
    const address = isEdited(version) && node.kind !== 'stream' ? version.table.addressAt(node.start) : node.start;
    const tables = chosen.get(document) ?? new Map<string, Choices>();
    const key = `${node.kind} ${address}`;
    const choices = tables.get(key) ?? { spec: signal({}), layout: signal({}) };
    chosen.set(document, tables.set(key, choices));
    return choices;
  }

  return {
    /** Set while a table is on screen. */
    current: signal<CurrentTable>(),
    /** The same, also while it has no rows yet. */
    onScreen: signal<MovableTable>(),
    choicesFor,

    /** Goes to the table of the shown records, with only these filters. */
    showFiltered(filters: readonly Filter[]): void {
      const records = shownRecords.current.peek();
      if (!records) return;
      const { spec } = choicesFor(records);
      spec.value = { header: spec.peek().header, filters };
      navigation.navigate({ view: 'table', table: '' });
    },
  };
}
