import { signal } from '@preact/signals';
import { lazy } from '../kit/lazy.tsx';
import { memberQuestions } from './reading.ts';

const AddressDialog = lazy(async () => (await import('./address-dialog.tsx')).AddressDialog);
const LibraryDialog = lazy(async () => (await import('../library/library-dialog.tsx')).LibraryDialog);
const MemberDialog = lazy(async () => (await import('../problems/member-dialog.tsx')).MemberDialog);
const ProblemsDialog = lazy(async () => (await import('../problems/problems-dialog.tsx')).ProblemsDialog);

/** Set it to open one of the dialogs about documents. */
export const dialog = signal<{ name: 'library' | 'problems' } | { name: 'address'; url?: string }>();

export function DocumentDialogs() {
  const open = dialog.value;
  const [question] = memberQuestions.value;
  const onClose = () => {
    if (dialog.peek() === open) dialog.value = undefined;
  };
  return (
    <>
      {open?.name === 'address' && <AddressDialog url={open.url} onClose={onClose} />}
      {open?.name === 'library' && <LibraryDialog onClose={onClose} />}
      {open?.name === 'problems' && <ProblemsDialog onClose={onClose} />}
      {question && <MemberDialog key={question} {...question} />}
    </>
  );
}
