import { createReadStream, fstatSync, open, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { addAbortSignal, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { STDIN } from '../shared/findings.ts';
import { cannotRead } from '../shared/input-errors.ts';

const FILE_READING = { highWaterMark: 2 ** 20 };

async function openStream(file: string): Promise<Readable> {
  if (file === STDIN) {
    const stats = fstatSync(0);
    // Node's own stream reads a file in small chunks, and takes a folder for empty.
    return stats.isFile() || stats.isDirectory()
      ? createReadStream('', { fd: 0, autoClose: false, ...FILE_READING })
      : process.stdin;
  }
  const fd = await promisify(open)(file, 'r');
  // A thread that waits to read a pipe would keep the process from ending.
  return fstatSync(fd).isFIFO() ? new Socket({ fd, writable: false }) : createReadStream('', { fd, ...FILE_READING });
}

/** The bytes of a file, or of stdin for "-", as they come. The signal ends a wait for more. */
export async function* readStream(file: string, signal: AbortSignal): AsyncGenerator<Uint8Array, void, undefined> {
  try {
    const stream = await openStream(file);
    // Stdin that is named twice has nothing left the second time.
    if (!stream.readableEnded) yield* addAbortSignal(signal, stream);
  } catch (error) {
    throw cannotRead(file, error);
  }
}

/** Whether it can be read only from start to end, as stdin and `<(curl …)` can. */
export function isStream(file: string): boolean {
  try {
    if (file === STDIN) return true;
    const stats = statSync(file);
    return !stats.isFile() && !stats.isDirectory();
  } catch (error) {
    throw cannotRead(file, error);
  }
}
