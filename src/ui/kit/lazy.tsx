import { signal } from '@preact/signals';
import type { ComponentType, FunctionComponent } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Banner } from './banner.tsx';
import { Button } from './button.tsx';

/** A component whose code is fetched when it is first shown: `lazy(async () => (await import('./x.tsx')).X)`. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): FunctionComponent<Props> {
  const loaded = signal<ComponentType<Props> | 'failed'>();

  async function fetchOnce() {
    if (!loaded.peek()) loaded.value = await load().catch(() => 'failed' as const);
  }

  return function Lazy(props) {
    useLayoutEffect(() => void fetchOnce(), []);
    const Component = loaded.value;
    if (Component !== 'failed') return Component ? <Component {...props} /> : null;
    // Browsers remember a failed import, so only a reload tries it again.
    return (
      <Banner tone="error" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
        This part of Lode could not be loaded. Check the connection, then reload.
      </Banner>
    );
  };
}
