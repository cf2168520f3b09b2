import { CircleAlert, Info, TriangleAlert, X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { IconButton } from './button.tsx';
import './banner.css';

const icons = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface BannerProps {
  tone?: keyof typeof icons;
  actions?: ComponentChildren;
  onDismiss?(): void;
  children: ComponentChildren;
}

/** A message across the top of a pane. An error has the role `alert`, and the others `status`. */
export function Banner({ tone = 'info', actions, onDismiss, children }: BannerProps) {
  const Icon = icons[tone];
  return (
    <div class={`banner banner-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon size={15} />
      <div class="banner-body">
        <div class="banner-message">{children}</div>
        {actions}
      </div>
      {onDismiss && <IconButton icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
