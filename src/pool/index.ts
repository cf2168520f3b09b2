export { createPool, defaultPoolSize } from './create-pool.ts';
export { PoolError, type PoolErrorCode } from './errors.ts';
export { expose } from './expose.ts';
export { type MapOptions, mapInOrder } from './map-in-order.ts';
export type { CallContext, CallOptions, Pool, PoolOptions, Priority, WorkerFunctions } from './types.ts';
