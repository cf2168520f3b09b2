import type { PageCache } from '../../common/page-cache.ts';
import { Banner } from './banner.tsx';
import { Button } from './button.tsx';

/** Says why a list's rows are missing, if they are. */
export function PageError({ pages }: { pages: PageCache<unknown> }) {
  if (!pages.error.value) return null;
  return (
    <Banner tone="error" actions={<Button onClick={() => pages.retry()}>Try again</Button>}>
      {pages.error.value}
    </Banner>
  );
}
