import type { RequestHeader } from '../../library/shared/address.ts';
import { loadFile } from './load-file.ts';
import type { Load } from './slot.ts';

/** By document id. They may be secrets, so they stay in this tab's memory. */
export const requestHeaders = new Map<string, RequestHeader>();

/** `patient` waits for a slow server even though there is a saved copy. */
export async function loadDocument(load: Load, { patient = false } = {}): Promise<void> {
  const { origin } = load.slot.entry;
  if (origin.kind !== 'address') return loadFile(load);
  const { loadAddress } = await import('./load-address.ts');
  return loadAddress(load, origin.url, { patient });
}
