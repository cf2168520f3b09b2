import type { Failure } from '../shared/failure.ts';

export function storageFailure(error: unknown): Failure {
  return { code: error instanceof Error && error.name === 'QuotaExceededError' ? 'storage-full' : 'storage-denied' };
}

/** Why something could not be saved, as the end of a sentence. */
export function whyNotSaved(error: unknown): string {
  switch (error instanceof Error && error.name) {
    case 'QuotaExceededError':
      return 'storage is full. Make room in the library, then choose “Keep offline”.';
    case 'VersionError':
      return 'a newer version of Lode has taken over the library. Reload this tab.';
    case 'NotReadableError':
      return 'the file changed while it was being read.';
    case 'PoolError':
      return 'a part of Lode could not be loaded. Check the connection, then reload.';
    default:
      return 'the browser denies this site storage, as it may in a private window.';
  }
}
