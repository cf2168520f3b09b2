import { InvalidArgumentError, Option } from 'commander';
import { encodingOf } from '../../engine/input/shared/encodings.ts';

export interface InputOptions {
  workers?: number;
  strict?: boolean;
  encoding?: string;
  member?: string;
}

export function workersOption(): Option {
  return new Option('--workers <n>', 'how many threads to use (default: one a core, at most 8)').argParser((text) => {
    if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
    throw new InvalidArgumentError('Give a whole number from 1 to 999.');
  });
}

export function encodingOption(): Option {
  const description = 'read the text as utf-8, utf-16le, windows-1252, shift_jis… (default: told from the bytes)';
  return new Option('--encoding <name>', description).conflicts('strict').argParser((label) => {
    try {
      return encodingOf(label);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  });
}

export function memberOption(): Option {
  return new Option(
    '--member <name>',
    'the file to read, of an archive that holds several; * reads all as one document',
  ).conflicts('strict');
}
