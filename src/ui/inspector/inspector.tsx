import { Copy, Link, Pencil } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { pathProgram } from '../../app/query/shown-program.ts';
import { describeChildren } from '../../app/selection/describe-node.ts';
import type { TreeRow } from '../../app/strings/json-in-string.ts';
import { formatBytes } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { pathOf } from '../../engine/document/node.ts';
import { editItems } from '../edit/edit-items.ts';
import { runEdit } from '../edit/edit-keys.ts';
import { IconButton } from '../kit/button.tsx';
import { copyText } from '../kit/clipboard.ts';
import { Menu } from '../kit/menu.tsx';
import { copyItems, copyValue } from '../tree/copy.ts';
import { NodeNotes } from './node-notes.tsx';
import { NodeViolations } from './node-violations.tsx';
import { RecordTree } from './record-tree.tsx';
import { Value } from './value.tsx';
import './inspector.css';

export function Inspector() {
  const target = app.selection.inspected.value ?? app.selection.current.value;
  if (!target || target.document !== app.shown.growing.value?.document) return null;
  const { document, trail } = target;
  // In the tree, the selection may go on into an expanded string. A link or a note is then that of the string.
  const tree = app.navigation.view.value === 'tree' ? app.tree.value : undefined;
  const rows: readonly TreeRow[] = tree?.selectedInDocument.value === trail ? tree.selected.value : trail;
  const holder = rows.at(-1)?.within?.document ?? document;
  const node = holder.refresh(rows.at(-1) ?? document.root);
  const path = pathOf(trail);
  const program = pathProgram(document, rows, app.query.run.originOf(document));
  const facts = [describeChildren(node), formatBytes(node.end - node.start)].filter(Boolean).join(' · ');
  const isEditable = holder === document && app.edits.isOwn(document);
  const copyLink = {
    label: 'Copy link',
    icon: Link,
    onSelect: () => copyText(app.navigation.linkTo({ path }), 'Link'),
  };

  return (
    <>
      <RecordTree />
      <div class="toolbar inspector-bar">
        <h2 class={`inspector-kind json-${node.kind}`}>{node.kind}</h2>
        <span class="muted truncate spacer">{facts}</span>
        {isEditable && node.kind !== 'stream' && (
          <IconButton icon={Pencil} label="Edit value" onClick={() => runEdit('value', target)} />
        )}
        <IconButton icon={Copy} label="Copy value" onClick={() => copyValue(holder, node)} />
        <Menu
          label="More actions"
          items={[...copyItems(document, rows), 'separator', copyLink, ...(isEditable ? editItems(target) : [])]}
        />
      </div>
      {path.length > 0 && <p class="inspector-path mono">{visible(program.slice(0, 2000))}</p>}
      <NodeViolations document={holder} node={node} depth={path.length} />
      {node.complete || trail.length > 0 ? (
        <Value key={rows.at(-1)?.within?.id} document={holder} node={node} />
      ) : (
        <p class="inspector-hint muted spacer">Select a value to see it here.</p>
      )}
      <div class="inspector-notes">
        <NodeNotes path={path} />
      </div>
    </>
  );
}
