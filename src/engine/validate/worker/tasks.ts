import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { InputTasks } from '../../input/worker/tasks.ts';

export const validateTasks = {
  ...lazyTasks(() => import('./check-piece.ts'), ['checkPiece', 'listViolations', 'countContained', 'failedChoices']),
  ...lazyTasks(() => import('./find-repeats.ts'), ['hashChildren', 'findRepeats']),
  ...lazyTasks(() => import('./meta-schemas.ts'), ['findMetaSchema']),
};

export type ValidateEngine = LentPool<typeof validateTasks & InputTasks>;
