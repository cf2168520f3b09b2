import { UsageError } from './exit-status.ts';
import { codeOf } from './output-errors.ts';

/** What another path would mend. */
const WRONG_PATH: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function cannotRead(file: string, error: unknown): unknown {
  const reason = WRONG_PATH[codeOf(error)];
  return reason ? new UsageError(`Cannot read ${file}: ${reason}.`) : error;
}
