import { useId, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import type { Located } from '../../app/selection/located-node.ts';
import { isPlain } from '../../app/table/tables.ts';
import { messageOf } from '../../common/message-of.ts';
import { visible } from '../../common/visible-text.ts';
import { pathOf } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Field } from '../kit/field.tsx';
import { focusView } from '../kit/focus-view.ts';
import { useAsync } from '../kit/use-async.ts';

/** The dialog itself is not lazy, so that it catches the keys that follow its shortcut. */
async function findTarget(text: string, from: Located, signal?: AbortSignal) {
  const origin = app.query.run.originOf(from.document);
  return (await import('../../app/selection/go-to.ts')).findTarget(text, from, origin, signal);
}

export function GoToDialog({ from, onClose }: { from: Located; onClose(): void }) {
  const formId = useId();
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const { value: target } = useAsync(
    async (signal) => (text.trim() ? findTarget(text, from, signal) : undefined),
    [text, app.shown.isComplete.value],
  );

  async function go(event: Event) {
    event.preventDefault();
    try {
      // Sorted or filtered rows cannot tell where a record is.
      const table = app.tables.current.peek();
      app.selection.select(await findTarget(text, from), table && isPlain(table.spec) ? 'table' : 'tree');
      onClose();
      focusView();
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  const hint = target
    ? `${visible(formatPath(pathOf(target), 'jq'))}  ${app.spelling.ofJson(target.at(-1)?.preview ?? '')}`
    : '.users[3].name, /users/3/name, an index such as 20417, or -1 for the last';
  const submit = (
    <Button variant="primary" type="submit" form={formId}>
      Go
    </Button>
  );
  return (
    <Dialog title="Go to" footer={submit} onClose={onClose}>
      <form id={formId} onSubmit={go}>
        <Field
          label="Path or index"
          class="input mono"
          required
          value={text}
          hint={<span class={target ? 'go-to-target mono truncate' : undefined}>{hint}</span>}
          error={target ? undefined : error}
          onInput={(event) => {
            setText(event.currentTarget.value);
            setError(undefined);
          }}
        />
      </form>
    </Dialog>
  );
}
