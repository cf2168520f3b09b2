import { useId, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { Field } from '../kit/field.tsx';
import { toastError } from '../kit/toast.tsx';

export function RenameDialog({ entry, onClose }: { entry: DocumentEntry; onClose(): void }) {
  const [name, setName] = useState(entry.name);
  const formId = useId();

  function submit(event: Event) {
    event.preventDefault();
    app.workspace.updateDocument(entry.id, { name: name.trim() }).then(onClose, toastError);
  }

  const footer = (
    <Button variant="primary" type="submit" form={formId} disabled={!name.trim()}>
      Rename
    </Button>
  );
  return (
    <Dialog title="Rename" footer={footer} onClose={onClose}>
      <form id={formId} onSubmit={submit}>
        <Field
          label="Name"
          hint="Only the name in Lode changes."
          value={name}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => setName(event.currentTarget.value)}
        />
      </form>
    </Dialog>
  );
}
