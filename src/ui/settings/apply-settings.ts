import { effect } from '@preact/signals';
import { ready, type Settings, settings } from '../workspace/connection.ts';
import { recall, remember } from '../workspace/web-storage.ts';

const THEME_KEY = 'lode:theme:1';

function showTheme(theme: Settings['theme']): void {
  if (theme === 'system') delete document.documentElement.dataset.theme;
  else document.documentElement.dataset.theme = theme;
}

export function applySettings(): void {
  // The hub answers after the first paint, so a copy of the theme keeps the page from flashing the other one.
  showTheme(recall('localStorage', THEME_KEY) ?? 'system');
  void ready.then(() =>
    effect(() => {
      const { theme } = settings.value;
      showTheme(theme);
      remember('localStorage', THEME_KEY, theme);
    }),
  );
}
