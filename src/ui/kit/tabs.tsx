import type { LucideIcon } from 'lucide-preact';
import { rove } from './arrow-key-focus.ts';
import './tabs.css';

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; label: string; icon?: LucideIcon }[];
  selected: Id;
  /** The id of the element with the role `tabpanel`. */
  panelId?: string;
  onSelect(id: NoInfer<Id>): void;
}

export function Tabs<Id extends string>({ label, tabs, selected, panelId, onSelect }: TabsProps<Id>) {
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={(e) => rove(e, 'ArrowLeft', 'ArrowRight')?.click()}>
      {tabs.map(({ id, label, icon: Icon }) => (
        <button
          key={id}
          type="button"
          role="tab"
          class="tab"
          aria-selected={id === selected}
          aria-controls={panelId}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {Icon && <Icon size={15} />}
          {label}
        </button>
      ))}
    </div>
  );
}
