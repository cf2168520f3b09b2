import { DownloadError, type FailureCode } from '../shared/failure.ts';

/** Settles as `promise` does, or rejects with the failure `code` after `ms`. */
export function withTimeLimit<Value>(ms: number, code: FailureCode, promise: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new DownloadError(code)), ms);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
