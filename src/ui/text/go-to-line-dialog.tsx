import { useId, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { findTarget } from '../../app/selection/go-to.ts';
import type { TextState } from '../../app/text/text-state.ts';
import { messageOf } from '../../common/message-of.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Field } from '../kit/field.tsx';
import { focusView } from '../kit/focus-view.ts';

const LINE_AND_COLUMN = /^(\d+)(?::(\d+))?$/;

async function goTo(text: TextState, typed: string, signal: AbortSignal): Promise<void> {
  const [, line, column = 1] = LINE_AND_COLUMN.exec(typed.replace(/[,_ ]/g, '')) ?? [];
  const from = app.selection.current.peek();
  if (line) {
    const offset = await text.findLine(Number(line), Number(column), signal);
    text.run(() => text.moveTo(offset));
  } else if (from) {
    app.selection.select(await findTarget(typed, from, app.query.run.originOf(from.document), signal), 'text');
  }
}

export function GoToLineDialog({ text, onClose }: { text: TextState; onClose(): void }) {
  const formId = useId();
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  const [isLooking, setLooking] = useState(false);
  const closed = useMemo(() => new AbortController(), []);
  useLayoutEffect(() => () => closed.abort(), []);

  async function go(event: Event) {
    event.preventDefault();
    setLooking(true);
    try {
      await goTo(text, typed, closed.signal);
      onClose();
      focusView();
    } catch (failure) {
      setError(messageOf(failure));
      setLooking(false);
    }
  }

  const submit = (
    <Button variant="primary" type="submit" form={formId}>
      Go
    </Button>
  );
  return (
    <Dialog title="Go to" footer={submit} onClose={onClose}>
      <form id={formId} onSubmit={go}>
        <Field
          label="Line or path"
          class="input mono"
          required
          value={typed}
          hint={isLooking ? 'Looking…' : 'A line such as 20418, a line and a column such as 1:5000, or .users[3].name'}
          error={error}
          onInput={(event) => {
            setTyped(event.currentTarget.value);
            setError(undefined);
          }}
        />
      </form>
    </Dialog>
  );
}
