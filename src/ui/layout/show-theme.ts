import { effect } from '@preact/signals';
import { app } from '../../app/instance.ts';
import type { Settings } from '../../workspace/state.ts';

const THEME_KEY = 'lode:theme:1';

function setTheme(theme: Settings['theme']): void {
  if (theme === 'system') delete document.documentElement.dataset.theme;
  else document.documentElement.dataset.theme = theme;
}

export function showTheme(): void {
  const { page, workspace } = app;
  // The hub answers after the first paint, so a copy of the theme keeps the page from flashing the other one.
  setTheme(page.readStored('localStorage', THEME_KEY) ?? 'system');
  void workspace.ready.then(() =>
    effect(() => {
      const { theme } = workspace.settings.value;
      setTheme(theme);
      page.writeStored('localStorage', THEME_KEY, theme);
    }),
  );
}
