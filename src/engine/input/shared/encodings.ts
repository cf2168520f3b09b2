import { InputError } from './input-errors.ts';

/** Not an encoding of the file, but chosen like one: UTF-8 in which `\u00c3\u00a9` stands for “é”. */
export const ESCAPED_UTF8 = 'escaped-utf-8';

/** The standard name for any label of an encoding: `latin1` gives `windows-1252`. */
export function encodingOf(label: string): string {
  if (label.toLowerCase() === ESCAPED_UTF8) return ESCAPED_UTF8;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InputError(`“${label}” is not an encoding that Lode knows. Try utf-8, utf-16le or windows-1252.`);
  }
}

/** As people write it. */
export function encodingName(encoding: string): string {
  if (encoding === ESCAPED_UTF8) return 'UTF-8 escaped byte by byte';
  return encoding.toUpperCase().replace('WINDOWS', 'Windows').replace('SHIFT_', 'Shift ').replace('BIG', 'Big');
}

export function nameEncodings(encodings: readonly string[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(encodings.map(encodingName));
}
