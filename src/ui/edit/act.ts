import type { EditActions } from '../../app/edit/edit-actions.ts';
import { app } from '../../app/instance.ts';
import { toastError } from '../kit/toast.tsx';

/** Does something to the document, and tells of any refusal. */
export function act(action: (actions: EditActions) => unknown): Promise<unknown> {
  return app.edits.actions().then(action).catch(toastError);
}
