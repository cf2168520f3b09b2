import { InputError } from './input-errors.ts';

/** The standard name for any label of an encoding: `latin1` gives `windows-1252`. */
export function encodingOf(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InputError(`“${label}” is not an encoding that Lode knows. Try utf-8, utf-16le or windows-1252.`);
  }
}

/** As people write it. */
export function encodingName(encoding: string): string {
  return encoding.toUpperCase().replace('WINDOWS', 'Windows');
}
