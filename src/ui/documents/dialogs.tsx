import { signal } from '@preact/signals';
import { lazy } from '../kit/lazy.tsx';

const AddressDialog = lazy(async () => (await import('./address-dialog.tsx')).AddressDialog);
const LibraryDialog = lazy(async () => (await import('../library/library-dialog.tsx')).LibraryDialog);

/** Set it to open one of the dialogs about documents. */
export const dialog = signal<{ name: 'library' } | { name: 'address'; url?: string }>();

export function DocumentDialogs() {
  const open = dialog.value;
  const onClose = () => {
    if (dialog.peek() === open) dialog.value = undefined;
  };
  if (open?.name === 'address') return <AddressDialog url={open.url} onClose={onClose} />;
  return open ? <LibraryDialog onClose={onClose} /> : null;
}
