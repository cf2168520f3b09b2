import { Ellipsis, type LucideIcon } from 'lucide-preact';
import type { ComponentProps, TargetedKeyboardEvent } from 'preact';
import { useState } from 'preact/hooks';
import { rove } from './arrow-key-focus.ts';
import { Button, type ButtonProps, IconButton } from './button.tsx';
import { Popover } from './popover.tsx';

export interface MenuAction {
  label: string;
  icon?: LucideIcon;
  /** Muted text at the right, such as a shortcut. */
  hint?: string;
  danger?: boolean;
  disabled?: boolean;
  onSelect(): unknown;
}

/** `false` and `undefined` are skipped, so that an item can be written `canSave && { … }`. */
export type MenuItem = MenuAction | 'separator' | false | undefined;

interface MenuProps extends Pick<ButtonProps, 'icon' | 'variant' | 'class' | 'disabled' | 'children'> {
  label: string;
  items: readonly MenuItem[];
}

/** A button that opens a menu. Without children, it shows only its icon. */
export function Menu({ label, items, icon, children, ...rest }: MenuProps) {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const trigger: ButtonProps = {
    'aria-haspopup': 'menu',
    'aria-expanded': Boolean(anchor),
    onClick: (event) => setAnchor(anchor ? undefined : event.currentTarget),
    ...rest,
  };
  return (
    <>
      {children ? (
        <Button icon={icon} {...trigger}>
          {children}
        </Button>
      ) : (
        <IconButton {...trigger} icon={icon ?? Ellipsis} label={label} />
      )}
      {anchor && <MenuList {...{ anchor, label, items }} onClose={() => setAnchor(undefined)} />}
    </>
  );
}

type MenuListProps = Pick<ComponentProps<typeof Popover>, 'anchor' | 'label' | 'onClose'> & Pick<MenuProps, 'items'>;

/** An open menu, for use without a button. */
export function MenuList({ items, ...popover }: MenuListProps) {
  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    if (event.key !== 'Tab') return void rove(event, 'ArrowUp', 'ArrowDown');
    event.preventDefault();
    popover.onClose();
  }

  function choose(item: MenuAction) {
    popover.onClose();
    item.onSelect();
  }

  return (
    <Popover role="menu" onKeyDown={onKeyDown} {...popover}>
      {items.map((item) => (item === 'separator' ? <hr /> : item && <Item {...item} onSelect={() => choose(item)} />))}
    </Popover>
  );
}

function Item({ label, icon: Icon, hint, danger, disabled, onSelect }: MenuAction) {
  return (
    <button type="button" role="menuitem" class="menu-item" data-danger={danger} disabled={disabled} onClick={onSelect}>
      <span class="menu-icon">{Icon && <Icon size={15} />}</span>
      <span class="truncate">{label}</span>
      {hint && <span class="menu-hint truncate">{hint}</span>}
    </button>
  );
}
