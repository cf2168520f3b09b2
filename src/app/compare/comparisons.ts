import { signal } from '@preact/signals';
import { watch } from '../../common/watch.ts';
import { PREVIOUS } from '../navigation/place.ts';
import type { Search } from '../search/search.ts';
import type { Request } from './request.ts';
import type { ComparisonSession, Needs } from './session.ts';

/** Begins a session when the address names a comparison. All else of comparing is loaded on demand. */
export function createComparisons(needs: Needs & { readonly search: Search }) {
  const session = signal<ComparisonSession>();
  const isDue = () => needs.navigation.compare.value !== undefined && !session.value;
  async function begin(): Promise<void> {
    const { ComparisonSession } = await import('./session.ts');
    if (isDue()) new ComparisonSession(needs, session).start();
  }
  watch(isDue, (due) => due && begin().catch(needs.page.toastError));
  return {
    session,
    /** Compares a document with its previous copy, or else asks with what. */
    start(documentId: string, { withPrevious = false } = {}): void {
      const request: Request = { old: withPrevious ? PREVIOUS + documentId : undefined, new: documentId };
      // Either would hide the comparison.
      needs.search.text.value = '';
      needs.documents.dialog.value = undefined;
      needs.navigation.navigate({ documentId, compare: JSON.stringify(request) });
    },
  };
}
