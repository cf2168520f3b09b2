import { type RangeRequest, scanRange } from './scan-range.ts';
import { scanRun } from './scan-run.ts';

export const indexTasks = { scanRange: (request: RangeRequest) => scanRange(request), scanRun };
