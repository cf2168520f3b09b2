import { type LucideIcon, X } from 'lucide-preact';
import { focusView } from '../kit/focus-view.ts';

interface ChipProps {
  icon: LucideIcon;
  text: string;
  onClick(event: { currentTarget: HTMLElement }): void;
  onRemove(): void;
}

export function Chip({ icon: Icon, text, onClick, onRemove }: ChipProps) {
  function remove() {
    onRemove();
    focusView();
  }

  return (
    <span class="table-chip">
      <button type="button" title={text} onClick={onClick}>
        <Icon size={13} />
        <span class="truncate">{text}</span>
      </button>
      <button type="button" aria-label={`Remove ${text}`} title="Remove" onClick={remove}>
        <X size={13} />
      </button>
    </span>
  );
}
