import type { ComponentChildren } from 'preact';
import './pane-section.css';

interface PaneSectionProps {
  title: string;
  /** Icon buttons beside the title. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** A titled part of a side pane. Its rows take the class `pane-row`, and a line of help takes `pane-hint`. */
export function PaneSection({ title, actions, children }: PaneSectionProps) {
  return (
    <section class="pane-section">
      <div class="pane-heading">
        <h2>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}
