import { Link, Save, Star } from 'lucide-preact';
import { useId, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { applyView, viewToSave } from '../../app/table/save-view.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { visible } from '../../common/visible-text.ts';
import { Button } from '../kit/button.tsx';
import { copyText } from '../kit/clipboard.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Field } from '../kit/field.tsx';
import { Menu, type MenuItem } from '../kit/menu.tsx';
import { toast, toastError } from '../kit/toast.tsx';

export function ViewMenu({ table }: { table: TableState }) {
  const [isSaving, setSaving] = useState(false);
  const saved = app.savedItems.views.value;
  const items: MenuItem[] = [
    { label: 'Save this view…', icon: Save, onSelect: () => setSaving(true) },
    { label: 'Copy link', icon: Link, onSelect: () => copyText(app.navigation.linkTo(), 'Link') },
    saved.length > 0 && 'separator',
    ...saved.map((view) => ({
      label: visible(view.name),
      icon: Star,
      hint: visible(app.workspace.entryOf(view.documentId)?.name ?? view.source),
      onSelect: () => applyView(table, view),
    })),
  ];
  return (
    <>
      <Menu label="Saved views" icon={Star} items={items} />
      {isSaving && <SaveDialog table={table} onClose={() => setSaving(false)} />}
    </>
  );
}

function SaveDialog({ table, onClose }: { table: TableState; onClose(): void }) {
  const [name, setName] = useState('');
  const form = useId();
  const entry = app.workspace.entryOf(app.navigation.documentId.value);

  function save(event: Event) {
    event.preventDefault();
    if (!entry) return;
    const view = viewToSave(table, name.trim(), entry, app.savedItems.views.peek());
    app.savedItems.saveView(view).then(() => toast('View saved'), toastError);
    onClose();
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={form} disabled={!name.trim() || !entry}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title="Save view" footer={footer} onClose={onClose}>
      <form id={form} onSubmit={save}>
        <Field
          label="Name"
          hint="It keeps the columns, filters, sort and range, for every tab."
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
      </form>
    </Dialog>
  );
}
