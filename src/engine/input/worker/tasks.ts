import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { indexTasks } from '../../index/worker/tasks.ts';
import type { treeTasks } from '../../tree/worker/tasks.ts';

/** Plain JSON needs none of these. */
export const inputTasks = {
  ...lazyTasks(() => import('./locate-offsets.ts'), ['survey', 'findPlaces', 'readAround']),
  ...lazyTasks(() => import('./inspect/inspect.ts'), ['inspect']),
  ...lazyTasks(() => import('./inspect/legacy-text.ts'), ['isLegacyText']),
  ...lazyTasks(() => import('./inspect/guess-encodings.ts'), ['guessEncodings']),
  ...lazyTasks(() => import('./rewrite/rewrite-stretch.ts'), ['rewriteStretch', 'traceBack']),
  ...lazyTasks(() => import('./rewrite/scan-log.ts'), ['scanLog']),
  ...lazyTasks(() => import('./repair/repair-stretch.ts'), ['repairStretch']),
  ...lazyTasks(() => import('./unpack/unpack.ts'), ['unpack']),
  ...lazyTasks(() => import('./unpack/unpack-bzip2-stretch.ts'), ['unpackBzip2Stretch']),
  ...lazyTasks(() => import('./copy-segments.ts'), ['copySegments']),
  ...lazyTasks(() => import('./archive/list-archive.ts'), ['listArchive']),
};

export type InputTasks = typeof inputTasks & typeof indexTasks & typeof treeTasks;
export type InputEngine = LentPool<InputTasks>;
