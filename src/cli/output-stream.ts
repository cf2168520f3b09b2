import { closeSync, constants, openSync, write } from 'node:fs';
import { Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import type { OutputTarget } from './output-target.ts';
import { codeOf } from './shared/output-errors.ts';
import { clearProgress, print } from './shared/terminal.ts';

/** An output that takes bytes as they come, and cannot take them back. */
export interface OutputStream {
  readonly isTerminal: boolean;
  /** It has no more use for the chunk once this resolves. */
  write(chunk: Uint8Array): Promise<void>;
  close(): void;
}

const RETRY_MS = 2;
const writeSome = promisify(write);

/** For the two waits that Node has no event for. */
async function retryOn<T>(code: string, attempt: () => T | Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (codeOf(error) !== code) throw error;
      await setTimeout(RETRY_MS);
    }
  }
}

function descriptorStream(descriptor: number, close = () => {}): OutputStream {
  const isTerminal = isatty(descriptor);
  return {
    isTerminal,
    close,
    async write(chunk) {
      if (isTerminal) clearProgress();
      let rest = chunk;
      while (rest.length > 0) {
        // Whoever shares the descriptor may have made it non-blocking.
        const { bytesWritten } = await retryOn('EAGAIN', () => writeSome(descriptor, rest));
        rest = rest.subarray(bytesWritten);
      }
    },
  };
}

/** Waits for a reader without blocking a thread, which would keep Ctrl+C from ending the process. */
async function openPipe(path: string): Promise<OutputStream> {
  const fd = await retryOn('ENXIO', () => openSync(path, constants.O_WRONLY | constants.O_NONBLOCK));
  // An error also reaches the write that met it.
  const pipe = new Socket({ fd, readable: false }).on('error', () => {});
  return {
    isTerminal: false,
    write: (chunk) =>
      new Promise((resolve, reject) => pipe.write(chunk, (error) => (error ? reject(error) : resolve()))),
    close: () => pipe.destroy(),
  };
}

async function printAll(chunk: Uint8Array): Promise<void> {
  await print(chunk);
  if (process.stdout.writableLength > 0) await new Promise((resolve) => process.stdout.write('', resolve));
}

export async function openStream(target: Exclude<OutputTarget, { is: 'file' }>): Promise<OutputStream> {
  switch (target.is) {
    case 'stdout':
      return { isTerminal: process.stdout.isTTY, write: printAll, close() {} };
    case 'descriptor':
      return descriptorStream(target.descriptor);
    case 'pipe':
      return openPipe(target.path);
    case 'device': {
      const descriptor = openSync(target.path, constants.O_WRONLY | constants.O_APPEND);
      return descriptorStream(descriptor, () => closeSync(descriptor));
    }
  }
}
