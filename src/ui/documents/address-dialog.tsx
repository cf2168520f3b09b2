import { Dialog } from '../kit/dialog.tsx';
import { AddressForm } from './address-form.tsx';

export function AddressDialog({ url, onClose }: { url?: string; onClose(): void }) {
  return (
    <Dialog title="Open an address" onClose={onClose}>
      <AddressForm needsHeader={url} onOpen={onClose} />
    </Dialog>
  );
}
