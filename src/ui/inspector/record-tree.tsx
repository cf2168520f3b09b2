import { UnfoldVertical } from 'lucide-preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import type { CurrentTable } from '../../app/table/tables.ts';
import { createRecordTree } from '../../app/tree/record-tree.ts';
import type { Row, Trail } from '../../engine/document/node.ts';
import { Button } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Tree } from '../tree/tree.tsx';

/** The whole record of the table's row. */
export function RecordTree() {
  const [table, inspected] = [app.tables.current.value, app.selection.inspected.value];
  const row = table && inspected?.document === table.records.document && inspected.trail[table.records.trail.length];
  return row ? <OneRecord table={table} row={row} trail={inspected.trail} /> : null;
}

function OneRecord({ table, row, trail }: { table: CurrentTable; row: Row; trail: Trail }) {
  const { document, trail: above } = table.records;
  const section = useRef<HTMLElement>(null);
  const tree = useMemo(() => createRecordTree(app, document, [...above, row]), [document, row.start]);
  // An edit puts another tree in this one's place, which the keyboard must not leave.
  const hadFocus = section.current?.querySelector('[role=tree]') === window.document.activeElement;
  const isWanted = app.selection.isRecordWanted.value;

  useLayoutEffect(() => () => tree.closeStrings(), [tree]);
  useLayoutEffect(() => {
    if (trail.at(-1) !== tree.selectedInDocument.peek().at(-1)) tree.reveal(trail.slice(above.length + 1));
  }, [tree, trail]);
  useLayoutEffect(() => {
    if (!isWanted) return;
    app.selection.isRecordWanted.value = false;
    // After a sheet has opened, and given the focus to its first control.
    queueMicrotask(() =>
      [...(section.current?.querySelectorAll<HTMLElement>('button, [role=tree]') ?? [])].at(-1)?.focus(),
    );
  }, [isWanted]);

  function showAround(): void {
    table.showAround(row.index);
    focusView();
  }

  return (
    <section
      ref={section}
      class="inspector-record"
      aria-label="Record"
      data-has-tree={row.childCount > 0}
      onKeyDown={({ key }) => key === 'Escape' && focusView()}
    >
      <div class="toolbar">
        <h2 class="truncate spacer">Record {labelOf(row.key ?? row.index)}</h2>
        <Button variant="quiet" icon={UnfoldVertical} onClick={showAround}>
          Show the records around it
        </Button>
      </div>
      {row.childCount > 0 && (
        <Tree key={tree} tree={tree} label="Record" onMount={(element) => hadFocus && element?.focus()} />
      )}
    </section>
  );
}
