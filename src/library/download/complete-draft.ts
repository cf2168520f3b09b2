import { DownloadError, type FailureCode } from '../shared/failure.ts';
import { attempt, type Ending, type Transfer } from './attempt.ts';

/** The pauses before each further try. Only tries that get no further than an earlier one use them up. */
const RETRY_PAUSES_MS = [100, 500];

/** Downloads into the draft, resuming or restarting after a break. Rejects with a `DownloadError` or the signal's reason. */
export async function completeDraft(transfer: Transfer): Promise<Exclude<Ending, 'mismatch'>> {
  const { draft, signal } = transfer;
  const pauses = [...RETRY_PAUSES_MS];
  // With a saved copy at hand, nobody should wait out a second stall.
  const worthRetrying = new Set<FailureCode>(transfer.saved ? ['broken'] : ['broken', 'stalled']);

  for (;;) {
    const before = { version: draft.version, size: (await draft.bytes()).size };
    try {
      const ending = await attempt(transfer);
      if (ending !== 'mismatch') return ending;
      await draft.restart({});
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof DownloadError && worthRetrying.has(error.failure.code))) throw error;
      const resumedAndGrew = draft.version === before.version && (await draft.bytes()).size > before.size;
      const pause = resumedAndGrew ? 0 : pauses.shift();
      if (pause === undefined) throw error;
      // The server answered a moment ago, so from now on a failure to reach it may be a blip.
      worthRetrying.add('unreachable');
      await new Promise((resume) => setTimeout(resume, pause));
    }
  }
}
