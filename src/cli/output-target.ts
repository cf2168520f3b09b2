import { type BigIntStats, constants, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, sep } from 'node:path';

/** What `--output` names. Only a `file` is ever replaced. */
export type OutputTarget =
  | { is: 'stdout' }
  /** Another of the process's own streams. Opening its file again would lose the position that it shares. */
  | { is: 'descriptor'; descriptor: number }
  | { is: 'pipe'; path: string }
  /** Also another process's stream, and a folder, which fails to open. */
  | { is: 'device'; path: string }
  | { is: 'file'; path: string; old?: BigIntStats };

const STDOUT = 1;
const STDERR = 2;
/** Where Linux lists a process's descriptors, and where macOS and the BSDs do. */
const DESCRIPTOR_FOLDER = /^(\/proc\/\d+)(\/task\/\d+)?\/fd$|^\/dev\/fd$/;

export const statOf = (path: string) => statSync(path, { bigint: true, throwIfNoEntry: false });

export const isSameFile = (a?: BigIntStats, b?: BigIntStats) =>
  a?.isFile() === true && a.ino === b?.ino && a.dev === b.dev;

const ownStream = (descriptor: number): OutputTarget =>
  descriptor === STDOUT ? { is: 'stdout' } : { is: 'descriptor', descriptor };

/** Node keeps pipes to itself under low numbers. Linux shows each just after its reading end. */
function isNodesOwnPipe(descriptor: number): boolean {
  const [reading, writing] = [`/proc/self/fd/${descriptor - 1}`, `/proc/self/fd/${descriptor}`];
  const link = lstatSync(reading, { throwIfNoEntry: false });
  if (!link || link.mode & constants.S_IWUSR || !statOf(writing)?.isFIFO()) return false;
  return readlinkSync(reading) === readlinkSync(writing);
}

/** Follows links one at a time: `realpath` would go on through /dev/fd/1 to the log behind it. */
export function targetOf(path: string): OutputTarget {
  const old = statOf(path);
  const folder = realpathSync.native(dirname(path));
  const [isDescriptor, owner] = DESCRIPTOR_FOLDER.exec(folder) ?? [];
  if (isDescriptor && /\/\d+$/.test(path) && (!owner || owner === realpathSync.native('/proc/self'))) {
    const descriptor = Number(basename(path));
    // A file that Lode opens later could take a number that is free now.
    if (!old || isNodesOwnPipe(descriptor)) throw Object.assign(new Error('Not a given stream'), { code: 'EBADF' });
    return ownStream(descriptor);
  }
  if (!isDescriptor && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const link = readlinkSync(path);
    return targetOf(isAbsolute(link) ? link : folder + sep + link);
  }

  const stream = [STDOUT, STDERR].find((descriptor) => isSameFile(old, fstatSync(descriptor, { bigint: true })));
  if (stream) return ownStream(stream);
  if (old?.isFIFO()) return { is: 'pipe', path };
  return isDescriptor || (old && !old.isFile()) ? { is: 'device', path } : { is: 'file', path, old };
}
