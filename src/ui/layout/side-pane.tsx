import type { ComponentChildren } from 'preact';
import { Dialog } from '../kit/dialog.tsx';
import { dragSideways } from '../kit/drag.ts';
import { narrow, PANE_WIDTHS, type PaneName, panes, sheet } from './panes.ts';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -16, ArrowRight: 16 };

interface SidePaneProps {
  name: PaneName;
  title: string;
  children: ComponentChildren;
}

/** A resizable pane beside the view, or on a narrow screen a sheet over it. */
export function SidePane({ name, title, children }: SidePaneProps) {
  const { open, width } = panes[name];
  const { min, max } = PANE_WIDTHS[name];

  if (narrow.value) {
    const close = () => {
      sheet.value = undefined;
    };
    if (sheet.value !== name) return null;
    return (
      <Dialog title={title} onClose={close}>
        <div class="sheet">{children}</div>
      </Dialog>
    );
  }

  if (!open.value) return null;
  const from = width.value;
  const resize = (distance: number) => {
    width.value = Math.round(Math.max(min, Math.min(max, from + (name === 'sidebar' ? distance : -distance))));
  };
  return (
    <aside class={`side-pane side-pane-${name}`} aria-label={title} style={{ width: `${from}px` }}>
      <div class="side-pane-content">{children}</div>
      <hr
        class="splitter"
        tabIndex={0}
        aria-label={`Resize the ${name}`}
        aria-orientation="vertical"
        aria-valuemin={min}
        aria-valuemax={max}
        aria-valuenow={from}
        onPointerDown={(event) => dragSideways(event, resize)}
        onKeyDown={(event) => resize(KEY_STEPS[event.key] ?? 0)}
      />
    </aside>
  );
}
