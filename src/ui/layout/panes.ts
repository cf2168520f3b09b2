import { computed, effect, signal } from '@preact/signals';
import { app } from '../../app/instance.ts';

export type PaneName = 'sidebar' | 'inspector';

export const PANE_WIDTHS = {
  sidebar: { initial: 240, min: 180, max: 480 },
  inspector: { initial: 340, min: 240, max: 900 },
} as const;

const narrowScreen = matchMedia('(width < 860px)');

/** On a narrow screen the side panes are sheets, shown one at a time over the view. */
export const narrow = signal(narrowScreen.matches);
export const sheet = signal<PaneName>();
export const panes = {
  sidebar: { open: signal(true), width: signal(0) },
  inspector: { open: signal(true), width: signal(0) },
};

export function togglePane(name: PaneName): void {
  if (narrow.value) sheet.value = name;
  else panes[name].open.value = !panes[name].open.value;
}

/** The layout belongs to this screen, not to the workspace, so it is kept in `localStorage`: a width, negative if hidden. */
function rememberPane(name: PaneName): void {
  const key = `lode:pane:1:${name}`;
  const { open, width } = panes[name];
  const stored = Number(app.page.readStored('localStorage', key)) || PANE_WIDTHS[name].initial;
  open.value = stored > 0;
  width.value = Math.abs(stored);
  effect(() => app.page.writeStored('localStorage', key, open.value ? width.value : -width.value));
}

export function followPanes(): void {
  rememberPane('sidebar');
  rememberPane('inspector');
  narrowScreen.addEventListener('change', () => {
    narrow.value = narrowScreen.matches;
  });
  const { documentId, path, query, table } = app.navigation;
  // Whatever was chosen in a sheet lies behind it.
  computed(() => [narrow.value, documentId.value, path.value, query.value, table.value]).subscribe(() => {
    sheet.value = undefined;
  });
  app.selection.isRecordWanted.subscribe((isWanted) => {
    if (isWanted && (narrow.peek() || !panes.inspector.open.peek())) togglePane('inspector');
  });
}
