import type { Load } from '../life/document-life.ts';
import type { ThisTab } from './load-context.ts';
import { loadFile } from './load-file.ts';

/** Loads a document from wherever it came. `patient` waits for a slow server even though there is a saved copy. */
export async function loadDocument(tab: ThisTab, load: Load, { patient = false } = {}): Promise<void> {
  const { id, origin, reading } = load.life.entry;
  // The user asks for the file as it is now, or in an encoding that cannot be followed.
  if (patient || reading?.encoding) tab.shared.set('journal', id, undefined);
  if (tab.shared.get('journal', id)) return (await tab.follower()).loadFollowed(tab, load);
  if (origin.kind !== 'address') return loadFile(tab, load);
  const { loadAddress } = await import('./load-address.ts');
  return loadAddress(tab, load, origin.url, { patient });
}
