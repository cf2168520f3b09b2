import { watch } from '../../../common/watch.ts';
import type { Failure } from '../../../library/shared/failure.ts';
import type { SavedCopy } from '../../../library/storage/record.ts';
import type { Load } from '../life/document-life.ts';
import type { ThisTab } from './load-context.ts';

/** Tells of what another tab or the service worker finds: a new copy, an unchanged one, or a flawed version. */
export function followSavedCopy(
  { records }: ThisTab,
  { life, signal }: Load,
  known: SavedCopy | undefined,
  show: (copy: SavedCopy, failure?: Failure) => unknown,
): void {
  const since = Date.now();
  const newFlaw = () => {
    const candidate = records.value.get(life.entry.id)?.candidate;
    return candidate && candidate.savedAt > since ? candidate.flaw : undefined;
  };
  const freshCopy = () => {
    const { copy, checkedAt = 0 } = records.value.get(life.entry.id) ?? {};
    const { fallback, phase } = life.state.peek();
    const isNews = copy?.revision !== known?.revision || fallback || phase.is === 'unavailable';
    return checkedAt > since && isNews ? copy : undefined;
  };
  watch(newFlaw, (flaw) => flaw !== undefined && known && show(known, { code: 'flawed', flaw }), signal);
  watch(freshCopy, (copy) => copy && show(copy), signal);
}
