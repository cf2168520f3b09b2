import type { LucideIcon } from 'lucide-preact';
import type { ComponentProps } from 'preact';
import './button.css';

export type ButtonProps = Omit<ComponentProps<'button'>, 'class' | 'icon'> & {
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  icon?: LucideIcon;
  class?: string;
};

export function Button({ variant = 'plain', icon: Icon, class: extra = '', children, ...rest }: ButtonProps) {
  return (
    <button type="button" class={`button button-${variant} ${extra}`} {...rest}>
      {Icon && <Icon size={15} />}
      {children}
    </button>
  );
}

export type IconButtonProps = ButtonProps & { icon: LucideIcon; label: string };

export function IconButton({ label, class: extra = '', ...rest }: IconButtonProps) {
  return <Button variant="quiet" class={`button-icon ${extra}`} aria-label={label} title={label} {...rest} />;
}
