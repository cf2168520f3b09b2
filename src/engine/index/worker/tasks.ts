import type { LentPool } from '../../../pool/types.ts';
import { type RangeRequest, scanRange } from './scan-range.ts';
import { scanRun } from './scan-run.ts';

export const indexTasks = { scanRange: (request: RangeRequest) => scanRange(request), scanRun };

export type IndexEngine = LentPool<typeof indexTasks>;
