import type { TargetedKeyboardEvent } from 'preact';

/** Moves the focus among an element's buttons by two arrow keys, Home and End. Gives the button that it moved to. */
export function rove(event: TargetedKeyboardEvent<HTMLElement>, back: string, forth: string): HTMLElement | undefined {
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
  const at = buttons.findIndex((button) => button.matches(':focus'));
  const to = { [back]: at - 1, [forth]: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return undefined;
  event.preventDefault();
  const button = buttons.at(to);
  button?.focus();
  return button;
}
