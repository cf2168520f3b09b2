export type PoolErrorCode = 'load-failed' | 'crashed' | 'unknown-function' | 'closed';

/** A call failed for a reason that lies with the pool or a worker, not with the function called. */
export class PoolError extends Error {
  override readonly name = 'PoolError';
  readonly code: PoolErrorCode;

  constructor(code: PoolErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
