// Where a command's bytes go, whatever they are.
import { existsSync } from 'node:fs';
import { visible } from '../common/visible-text.ts';
import { spend } from '../engine/query/shared/spent-chunks.ts';
import { folderParts } from '../platform/node/folder-parts.ts';
import type { OutputStream } from './output-stream.ts';
import { isSameFile, type OutputTarget, statOf, targetOf } from './output-target.ts';
import { UsageError } from './shared/exit-status.ts';
import { cannotWrite, codeOf } from './shared/output-errors.ts';

export type Output = AsyncIterable<Uint8Array>;

export function findTarget(output: string | undefined): OutputTarget {
  if (output === undefined) return { is: 'stdout' };
  try {
    return targetOf(output);
  } catch (error) {
    throw cannotWrite(output, error);
  }
}

export function refuseToOverwrite(input: string, { output }: { output?: string }): void {
  const [old, read] = output && existsSync(input) ? [statOf(output), statOf(input)] : [];
  if (isSameFile(old, read)) throw new UsageError('--output names the input. Choose another file.');
  const sources = old && read?.isDirectory() ? folderParts(input).parts.map(({ source }) => source) : [];
  if (sources.some((source) => source.kind === 'file' && isSameFile(old, statOf(source.path))))
    throw new UsageError('--output names a file in the folder that is the input. Choose another file.');
}

/** A terminal is shown control characters as escapes, so that it obeys nothing in the document. */
export async function* escaped(chunks: Output): Output {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    yield Buffer.from(visible(text.replaceAll('\r\n', '\n'), { multiline: true }));
  }
}

export async function writeThrough(name: string, stream: OutputStream, chunks: Output): Promise<void> {
  for await (const chunk of chunks) {
    try {
      await stream.write(chunk);
      spend(chunk);
    } catch (error) {
      // A reader that closes its pipe has what it asked for.
      if (codeOf(error) === 'EPIPE') return;
      throw cannotWrite(name, error);
    }
  }
}
