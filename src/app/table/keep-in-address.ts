import { batch, computed, effect, untracked } from '@preact/signals';
import { pathOf } from '../../engine/document/node.ts';
import type { TableSpec } from '../../engine/table/shared/types.ts';
import { samePath } from '../navigation/place.ts';
import { formatRequest, parseRequest } from '../query/query-request.ts';
import { isSearch } from './sorts-and-filters.ts';
import type { TableBasics } from './table-basics.ts';
import { type KeptView, readView, writeView } from './view-text.ts';

const specText = (spec: TableSpec) => writeView({ at: [], spec, layout: {} });
/** A change of this is a step in the history. Typing a search and arranging columns are not. */
const stepOf = (spec: TableSpec) => specText({ ...spec, filters: spec.filters?.filter((filter) => !isSearch(filter)) });

/** Keeps what has been chosen for the table and the address in step, until the returned function is called. */
export function keepInAddress(table: TableBasics): () => void {
  const { context, spec, layout } = table;
  const { navigation, page, query, shown } = context;
  const at = computed(() => pathOf(table.records.trail));
  const own = computed(() => writeView({ at: at.value, spec: spec.value, layout: layout.value }));
  // A table stays on show for a moment after the address has moved on to another query.
  const isAddressed = computed(() => {
    const origin = query.run.originOf(table.records.document);
    const asked = formatRequest(parseRequest(navigation.query.value));
    return shown.document.value === table.records.document && asked === (origin ? formatRequest(origin) : '');
  });
  let last: { address: string; own: string; step: string } | undefined;

  function apply(view: Omit<KeptView, 'at'>): void {
    batch(() => {
      if (specText(view.spec) !== specText(spec.value)) spec.value = view.spec;
      layout.value = view.layout;
    });
  }

  /** False if the address is meant for another table, which may be about to take this one's place. */
  function follow(address: string): boolean {
    const view = readView(address);
    if (view && !samePath(view.at, at.value)) return false;
    if (view) apply(view);
    else if (address) page.toast('The link’s filters and columns could not be read, so they were left out.');
    // A table that has just come on show still has what was chosen the last time.
    else if (last) apply({ spec: {}, layout: {} });
    return true;
  }

  function agree(address: string): void {
    const hasMoved = address !== last?.address;
    const writes = hasMoved ? follow(address) || (!last && own.value !== '') : own.value !== last?.own;
    const isStep = !hasMoved && stepOf(spec.value) !== last?.step;
    last = { address: writes ? own.value : address, own: own.value, step: stepOf(spec.value) };
    if (writes) navigation.navigate({ table: own.value }, { replace: !isStep });
  }

  return effect(() => {
    const [address] = [navigation.table.value, own.value];
    if (isAddressed.value) untracked(() => agree(address));
  });
}
