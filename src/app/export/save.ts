import { formatBytes } from '../../common/format.ts';
import { throttle } from '../../common/throttle.ts';
import type { ExportOptions } from '../../engine/export/job.ts';
import type { Destination } from '../services/page.ts';
import type { ExportContext, RunningExport } from './exports.ts';
import type { Subject } from './what-to-export.ts';

export const NO_ROOM = 'There is not enough free space on this device.';

/** "quakes.json.gz" and "features" give "quakes-features.csv". It is never the document's own name. */
export function fileName(documentName: string, suffix: string | undefined, extension: string): string {
  const stem = documentName
    .replace(/\/$/, '')
    .replace(/(\.\w*json\w*|\.log|\.txt)?(\.tar)?(\.(t?gz|zstd?|bz2|xz|zip))?$/i, '');
  const safe = [stem, suffix]
    .filter(Boolean)
    .join('-')
    .replace(/[^\p{L}\p{M}\p{N} ._-]+/gu, '_')
    .slice(0, 100);
  return `${safe}${`${safe}.${extension}` === documentName ? '-export' : ''}.${extension}`;
}

async function copy(
  { running }: ExportContext['exports'],
  subject: Pick<Subject, 'write'>,
  destination: Destination,
  options: ExportOptions,
): Promise<number> {
  const cancelled = new AbortController();
  const { signal } = cancelled;
  let state: RunningExport = { name: destination.name, bytes: 0, cancel: () => cancelled.abort() };
  const show = throttle((latest: RunningExport) => (running.value = latest));
  const update = (change: Partial<RunningExport>) => {
    state = { ...state, ...change };
    show(state);
  };
  update({});
  for await (const chunk of subject.write({ ...options, signal, onProgress: (progress) => update({ progress }) })) {
    await destination.write(chunk);
    update({ bytes: state.bytes + chunk.length });
  }
  signal.throwIfAborted();
  await destination.finish();
  return state.bytes;
}

/** Asks where to save, then writes the whole file or none of it. Gives a sentence that says what was saved. */
export async function save(
  { page, exports }: ExportContext,
  subject: Pick<Subject, 'write'>,
  name: string,
  options: ExportOptions,
): Promise<string> {
  const destination = await page.chooseDestination(name, options.format);
  const guard = page.askBeforeLeaving();
  try {
    return `Exported ${destination.name}, ${formatBytes(await copy(exports, subject, destination, options))}.`;
  } catch (cause) {
    await destination.close().catch(() => {});
    if (!(cause instanceof Error) || cause.name === 'AbortError') throw cause;
    throw new Error(`Nothing was exported. ${cause.name === 'QuotaExceededError' ? NO_ROOM : cause.message}`, {
      cause,
    });
  } finally {
    guard.close();
    exports.running.value = undefined;
  }
}
