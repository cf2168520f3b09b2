import type { ComponentChildren } from 'preact';

export function ScrollArea({ children }: { children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
    <figure class="inspector-value" aria-label="Value" tabIndex={0}>
      {children}
    </figure>
  );
}
