import { signal } from '@preact/signals';

interface InstallPromptEvent extends Event {
  prompt(): Promise<unknown>;
}

/** Set while the browser is willing to install the app. Only Chromium says so; the rest install from their menu. */
export const installOffer = signal<InstallPromptEvent | undefined>(undefined);

export function watchInstallOffer(): void {
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    installOffer.value = event as InstallPromptEvent;
  });
  addEventListener('appinstalled', () => {
    installOffer.value = undefined;
  });
}

/** An offer can be used once. If the user declines, the browser makes another. */
export async function install(): Promise<void> {
  const offer = installOffer.value;
  installOffer.value = undefined;
  await offer?.prompt();
}
