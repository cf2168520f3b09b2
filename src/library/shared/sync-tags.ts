/** Browsers store these with the registration, so they must never change. */
export const QUEUE_SYNC_TAG = 'lode-queue';
export const KEEP_FRESH_SYNC_TAG = 'lode-keep-fresh';
