import { signal } from '@preact/signals';
import { openFiles } from '../documents/open.ts';
import { toastError } from '../kit/toast.tsx';

export const generatingSample = signal(false);

export async function openSample(): Promise<void> {
  generatingSample.value = true;
  try {
    const { createSample } = await import('./sample.ts');
    await openFiles([await createSample()]);
  } catch (error) {
    toastError(error);
  }
  generatingSample.value = false;
}

/** The installed app's shortcut leads to `?action=sample`. */
export function openLinkedSample(): void {
  const address = new URL(location.href);
  if (address.searchParams.get('action') !== 'sample') return;
  address.searchParams.delete('action');
  history.replaceState(history.state, '', address);
  void openSample();
}
