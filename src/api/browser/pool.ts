export * from '../../pool/index.ts';

/** The browser's own `Worker`, or in Node one that behaves like it. */
export const Worker = globalThis.Worker;
