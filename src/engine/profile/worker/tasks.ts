import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';

export const profileTasks = lazyTasks(() => import('./summarize.ts'), ['summarizePiece', 'joinSummaries']);

export type ProfileEngine = LentPool<typeof profileTasks>;
