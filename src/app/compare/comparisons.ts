import { signal } from '@preact/signals';
import { watch } from '../../common/watch.ts';
import type { ComparisonSession, Needs } from './session.ts';

/** Begins a session when the address names a comparison. All else of comparing is loaded on demand. */
export function createComparisons(needs: Needs) {
  const session = signal<ComparisonSession>();
  const isDue = () => needs.navigation.compare.value !== undefined && !session.value;
  async function begin(): Promise<void> {
    const { ComparisonSession } = await import('./session.ts');
    if (isDue()) new ComparisonSession(needs, session).start();
  }
  watch(isDue, (due) => due && begin().catch(needs.page.toastError));
  return { session };
}
