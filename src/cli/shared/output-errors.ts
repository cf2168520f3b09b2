import { getSystemErrorMap } from 'node:util';
import { UsageError } from './exit-status.ts';

/** What another `--output` would mend. */
const WRONG_PATH: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'its name is too long',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  EBADF: 'it is not open for writing',
  EINVAL: 'it is not open for writing',
};

export const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

/** Only for a call on the output itself. Whatever makes the bytes has files of its own, which fail in the same ways. */
export function cannotWrite(name: string, cause: unknown): Error {
  const { code = '', errno = 0, message } = cause as NodeJS.ErrnoException;
  if (WRONG_PATH[code]) return new UsageError(`Cannot write ${name}: ${WRONG_PATH[code]}.`);
  const reason = code === 'ENOSPC' ? 'the disk is full' : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new Error(`Cannot write ${name}: ${reason}.`, { cause });
}
