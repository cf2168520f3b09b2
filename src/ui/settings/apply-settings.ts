import { effect } from '@preact/signals';
import { readStored, writeStored } from '../kit/web-storage.ts';
import { ready, type Settings, settings } from '../workspace/connection.ts';

const THEME_KEY = 'lode:theme:1';

function showTheme(theme: Settings['theme']): void {
  if (theme === 'system') delete document.documentElement.dataset.theme;
  else document.documentElement.dataset.theme = theme;
}

export function applySettings(): void {
  // The hub answers after the first paint, so a copy of the theme keeps the page from flashing the other one.
  showTheme(readStored('localStorage', THEME_KEY) ?? 'system');
  void ready.then(() =>
    effect(() => {
      const { theme } = settings.value;
      showTheme(theme);
      writeStored('localStorage', THEME_KEY, theme);
    }),
  );
}
