import { effect } from '@preact/signals';
import { createEngine } from '../../platform/browser/engine.ts';
import { defaultPoolSize } from '../../pool/create-pool.ts';
import { settings } from '../workspace/connection.ts';

/** This tab's pool. Its workers start with the page, so that they are ready by the time a file is picked. */
export const engine = createEngine();

effect(() => {
  engine.resize(settings.value.workers ?? defaultPoolSize());
  engine.warm();
});
