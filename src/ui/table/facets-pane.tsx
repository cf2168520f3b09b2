import { ListTodo } from 'lucide-preact';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TableState } from '../../app/table/table-state.ts';
import { formatCount } from '../../common/format.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Field } from '../kit/field.tsx';
import { Facet } from './facet.tsx';
import './facets.css';

/** In a narrower table, the facets open as a sheet. */
const LEAST_WIDTH = 560;
const MOST_LISTED = 50;
/** With more columns than this, there is a field to find one. */
const FEW_COLUMNS = 12;

/** Whether the element that gets the reference is wide enough to have the facets beside the rows. */
export function useHasRoom(): [RefObject<HTMLDivElement | null>, boolean] {
  const ref = useRef<HTMLDivElement>(null);
  const [hasRoom, setHasRoom] = useState(innerWidth >= LEAST_WIDTH);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setHasRoom((ref.current?.clientWidth ?? 0) >= LEAST_WIDTH));
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, hasRoom];
}

export function FacetsButton({ table, hasRoom }: { table: TableState; hasRoom: boolean }) {
  const [isOpen, setOpen] = useState(false);
  const showsFacets = table.counts.showsFacets.value;
  const rows = table.counts.shown.value;

  function press(): void {
    if (hasRoom || !showsFacets) table.arrange({ showsFacets: !showsFacets });
    setOpen(!hasRoom);
  }

  const close = () => setOpen(false);
  const footer = (
    <Button variant="primary" onClick={close}>
      Show {rows && !rows.isStale ? formatCount(rows.matchCount, 'record') : 'the records'}
    </Button>
  );
  return (
    <>
      <Button
        variant="quiet"
        icon={ListTodo}
        disabled={table.counts.facetColumns.value.length === 0}
        {...(hasRoom ? { 'aria-pressed': showsFacets } : { 'aria-haspopup': 'dialog' })}
        onClick={press}
      >
        Facets
      </Button>
      {isOpen && !hasRoom && (
        <Dialog title="Facets" footer={footer} onClose={close}>
          <FacetsPane table={table} />
        </Dialog>
      )}
    </>
  );
}

/** Each field's most common values among the records that pass the filters. */
export function FacetsPane({ table }: { table: TableState }) {
  const [sought, setSought] = useState('');
  const { facetColumns, showsFacets, shown } = table.counts;
  const all = facetColumns.value;
  if (!showsFacets.value || all.length === 0) return null;
  const matching = all.filter(({ name }) => name.toLowerCase().includes(sought.toLowerCase()));
  return (
    <section class="facets" aria-label="Facets" aria-busy={shown.value?.isStale === true}>
      {all.length > FEW_COLUMNS && (
        <Field
          label="Find a facet"
          hideLabel
          placeholder="Find a facet"
          value={sought}
          onInput={(event) => setSought(event.currentTarget.value)}
        />
      )}
      {matching.slice(0, MOST_LISTED).map((column) => (
        <Facet key={column.name} table={table} column={column} />
      ))}
      {matching.length > MOST_LISTED && (
        <p class="facet-note">and {formatCount(matching.length - MOST_LISTED)} more: type to find them</p>
      )}
    </section>
  );
}
