// Changes to many nodes at once. Each says how many before it does anything.
import { Replace, Trash2 } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import type { SearchState } from '../../app/search/search-state.ts';
import { type Located, locate } from '../../app/selection/located-node.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { TableSpec } from '../../engine/table/shared/types.ts';
import { Button, type ButtonProps, IconButton } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Field } from '../kit/field.tsx';
import { focusView } from '../kit/focus-view.ts';
import { toast } from '../kit/toast.tsx';
import { act } from './act.ts';

interface QuestionProps extends Pick<ButtonProps, 'variant' | 'disabled'> {
  title: string;
  verb: string;
  onConfirm(): unknown;
  onClose(): void;
  children: ComponentChildren;
}

function Question({ title, verb, onConfirm, onClose, children, ...button }: QuestionProps) {
  function confirm(event: Event): void {
    event.preventDefault();
    if (button.disabled) return;
    onClose();
    onConfirm();
    focusView();
  }
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button {...button} onClick={confirm}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog title={title} footer={footer} onClose={onClose}>
      <form onSubmit={confirm}>{children}</form>
    </Dialog>
  );
}

/** `count` is undefined while the rows are being found. */
export function DeleteMatching({
  records,
  spec,
  count,
}: {
  records: Located;
  spec: TableSpec;
  count: number | undefined;
}) {
  const [isAsking, setAsking] = useState(false);
  if (!app.edits.isOwn(records.document)) return null;
  const many = formatCount(count ?? 0, 'record');
  const remove = () => act(({ operate }) => operate(records, { kind: 'remove-matching', spec }, count));
  return (
    <>
      <IconButton icon={Trash2} label="Delete the matching records" disabled={!count} onClick={() => setAsking(true)} />
      {isAsking && (
        <Question
          title="Delete the matching records"
          verb={`Delete ${many}`}
          variant="danger"
          disabled={!count}
          onConfirm={remove}
          onClose={() => setAsking(false)}
        >
          <p>The filters select {many}. The file stays as it is until you save, and you can undo this.</p>
        </Question>
      )}
    </>
  );
}

export function ReplaceAll({ search }: { search: SearchState }) {
  const [isAsking, setAsking] = useState(false);
  const [replacement, setReplacement] = useState('');
  const document = app.shown.document.value;
  if (!document || !app.edits.isOwn(document)) return null;
  const { query } = search;
  const count = search.job.state.value.is === 'done' ? search.count.value : undefined;
  const many = formatCount(count ?? 0, 'match', 'matches');
  const replace = () =>
    act(async ({ operate }) => {
      const edit = await operate(app.search.under.peek() ?? locate(document, []), {
        kind: 'replace-all',
        query,
        replacement,
      });
      toast(edit ? visible(edit.summary.title) : 'The replacement changes nothing.');
    });
  const where = query.within ?? 'keys and values';
  const hint = `In ${where}, ${query.ignoreCase ? 'in any case' : 'matching case'}.${query.regex ? ' $1, $<name> and $& stand for what matched.' : ''}`;
  return (
    <>
      <IconButton icon={Replace} label="Replace all" disabled={count === 0} onClick={() => setAsking(true)} />
      {isAsking && (
        <Question
          title="Replace all"
          verb={count === undefined ? 'Counting…' : `Replace ${many}`}
          variant="primary"
          disabled={!count}
          onConfirm={replace}
          onClose={() => setAsking(false)}
        >
          <Field
            label={`Replace “${visible(query.text.slice(0, 80))}” with`}
            hint={hint}
            value={replacement}
            onInput={(event) => setReplacement(event.currentTarget.value)}
          />
        </Question>
      )}
    </>
  );
}
