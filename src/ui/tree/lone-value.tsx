import { FileX } from 'lucide-preact';
import { useLayoutEffect } from 'preact/hooks';
import type { EditCommand } from '../../app/edit/node-commands.ts';
import { app } from '../../app/instance.ts';
import { locate } from '../../app/selection/located-node.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { isEdited } from '../../engine/edit/original.ts';
import { EDIT_KEYS, runEdit } from '../edit/edit-keys.ts';
import { Banner } from '../kit/banner.tsx';
import { EmptyState } from '../kit/empty-state.tsx';
import { keysOf } from '../kit/shortcuts.ts';
import { useAsync } from '../kit/use-async.ts';
import { TreeRow } from './tree-row.tsx';

const PREVIEW_BYTES = 200;

/** The tree of a root without children: a scalar, `[]` or `{}`. */
export function LoneValue({ document }: { document: JsonDocument }) {
  const { root } = document;
  const { value, error } = useAsync(
    (signal) => document.text(root, { layout: 'compact', maxBytes: PREVIEW_BYTES, signal }),
    [document],
  );
  useLayoutEffect(() => {
    if (value?.text) app.shown.rowsHaveRendered();
  }, [value]);

  const edit = (command: EditCommand) => app.edits.isOwn(document) && runEdit(command, locate(document, []));
  function onKeyDown(event: KeyboardEvent): void {
    const keys = keysOf(event);
    const command = keys === 'Enter' ? 'value' : EDIT_KEYS[keys];
    if (command && edit(command)) event.preventDefault();
  }

  if (root.kind === 'stream') {
    const title = app.shown.sticking.value === 'off' ? 'No JSON value could be read' : 'No records yet';
    if (isEdited(document) && document.changes.length > 0) return <EmptyState icon={FileX} title="No record is left" />;
    return <EmptyState icon={FileX} title={title} />;
  }
  if (!value) return error ? <Banner tone="error">{error}</Banner> : null;
  const row = { ...root, index: 0, preview: value.truncated ? `${value.text}…` : value.text };
  return (
    <div
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label="Document"
      aria-activedescendant="lone-value"
      onKeyDown={onKeyDown}
      onDblClick={() => edit('value')}
    >
      <TreeRow
        id="lone-value"
        row={row}
        level={1}
        indent={0}
        siblings={1}
        open={false}
        selected
        bare
        violation={app.schemas.validator.value?.marksIn(document)?.ofNode(root)}
      />
    </div>
  );
}
