import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import './empty-state.css';

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

/** Fills a pane that has nothing to show, and says what to do about it. */
export function EmptyState({ icon: Icon, title, actions, children }: EmptyStateProps) {
  return (
    <div class="empty-state">
      {Icon && <Icon size={28} />}
      <h2>{title}</h2>
      {children && <div class="muted">{children}</div>}
      {actions && <div class="cluster">{actions}</div>}
    </div>
  );
}
