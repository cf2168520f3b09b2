import { computed, effect, signal } from '@preact/signals';
import { readStored, writeStored } from '../kit/web-storage.ts';
import { documentId, query, selectedPath } from './location.ts';

export type PaneName = 'sidebar' | 'inspector';

export const PANE_WIDTHS = {
  sidebar: { initial: 240, min: 180, max: 480 },
  inspector: { initial: 340, min: 240, max: 900 },
} as const;

const narrowScreen = matchMedia('(width < 860px)');

/** On a narrow screen the side panes are sheets, shown one at a time over the view. */
export const narrow = signal(narrowScreen.matches);
export const sheet = signal<PaneName>();
export const panes = { sidebar: createPane('sidebar'), inspector: createPane('inspector') };

narrowScreen.addEventListener('change', () => {
  narrow.value = narrowScreen.matches;
});

// Whatever was chosen in a sheet lies behind it.
computed(() => [narrow.value, documentId.value, selectedPath.value, query.value]).subscribe(() => {
  sheet.value = undefined;
});

export function togglePane(name: PaneName): void {
  if (narrow.value) sheet.value = name;
  else panes[name].open.value = !panes[name].open.value;
}

/** The layout belongs to this screen, not to the workspace, so it is kept in `localStorage`: a width, negative if hidden. */
function createPane(name: PaneName) {
  const key = `lode:pane:1:${name}`;
  const stored = Number(readStored('localStorage', key)) || PANE_WIDTHS[name].initial;
  const pane = { open: signal(stored > 0), width: signal(Math.abs(stored)) };
  effect(() => writeStored('localStorage', key, pane.open.value ? pane.width.value : -pane.width.value));
  return pane;
}
