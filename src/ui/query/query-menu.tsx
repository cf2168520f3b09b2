import { Eraser, History, Save, Star } from 'lucide-preact';
import { useId, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatRequest, parseRequest } from '../../app/query/query-request.ts';
import { visible } from '../../common/visible-text.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Field } from '../kit/field.tsx';
import { Menu, type MenuItem } from '../kit/menu.tsx';
import { toast, toastError } from '../kit/toast.tsx';

const MOST_RECENT = 12;

const oneLine = (query: string) => visible(query.replace(/\s*\n\s*/g, ' '));
const runner = (query: string) => () => app.query.submitWith(parseRequest(query));

export function QueryMenu() {
  const [isSaving, setSaving] = useState(false);
  const query = formatRequest(app.query.draft.value);
  const saved = app.savedItems.queries.value.map(({ name, program }) => {
    return { label: visible(name), icon: Star, hint: oneLine(program), onSelect: runner(program) };
  });
  const recent = app.workspace.queryHistory.value
    .slice(0, MOST_RECENT)
    .map((program) => ({ label: oneLine(program), icon: History, onSelect: runner(program) }));
  const items: MenuItem[] = [
    { label: 'Save this query…', icon: Save, disabled: !query, onSelect: () => setSaving(true) },
    ...saved,
    recent.length > 0 && 'separator',
    ...recent,
    recent.length > 0 && {
      label: 'Clear history',
      icon: Eraser,
      onSelect: () => app.workspace.clearQueryHistory().catch(toastError),
    },
  ];
  return (
    <>
      <Menu label="History and saved queries" icon={History} items={items} />
      {isSaving && <SaveDialog query={query} onClose={() => setSaving(false)} />}
    </>
  );
}

function SaveDialog({ query, onClose }: { query: string; onClose(): void }) {
  const [name, setName] = useState('');
  const form = useId();

  function save(event: Event) {
    event.preventDefault();
    onClose();
    app.savedItems.saveQuery(name.trim() || oneLine(query), query).then(() => toast('Query saved'), toastError);
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={form}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title="Save query" footer={footer} onClose={onClose}>
      <form id={form} onSubmit={save}>
        <Field label="Name" value={name} onInput={(event) => setName(event.currentTarget.value)} />
      </form>
      <pre class="query-preview muted">{visible(query, { multiline: true })}</pre>
    </Dialog>
  );
}
