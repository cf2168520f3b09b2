import {
  ARRAY,
  EXPECT_COLON,
  EXPECT_FIRST_KEY,
  EXPECT_KEY,
  EXPECT_SEPARATOR,
  EXPECT_VALUE,
  FAULT_ENCODING,
  FAULT_IN_STRING,
  FAULT_SECOND_VALUE,
  FAULT_TOO_DEEP,
  STREAM,
} from '../../kernel/assembly/scan/codes.ts';
import { LIMITS } from '../document/limits.ts';
import type { Fault } from '../index/worker/scan-range.ts';
import { EMPTY_DOCUMENT } from './shared/input-errors.ts';

const WORD = /^[^\s{}[\],:"]{1,40}/u;
const INVISIBLE = /^[\p{C}\p{Z}]/u;

const codePoint = (text: string) => `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

/** Names what the text starts with. */
function found(text: string): string {
  if (text.startsWith('\ufeff')) return 'a byte-order mark';
  if (text.startsWith('\ufffd')) return 'a byte that is not UTF-8';
  if (text.startsWith('"')) return 'a string';
  if (/^\/[/*]/.test(text)) return 'a comment';
  if (INVISIBLE.test(text)) return `the invisible character ${codePoint(text)}`;
  return `“${WORD.exec(text)?.[0] ?? text[0]}”`;
}

function explainInString(text: string): string {
  if (text.startsWith('\\u')) return 'The escape \\u needs four hexadecimal digits after it.';
  if (text.startsWith('\\')) return 'This backslash starts no escape that JSON has. Write a backslash as \\\\.';
  if (/^[\r\n]/.test(text)) return 'The line ends inside a string. Close the string, or write the line break as \\n.';
  return `A string holds the control character ${codePoint(text)}, which must be escaped.`;
}

function explainValue({ expected, kind }: Fault, text: string): string {
  if (text.startsWith(']') && kind === ARRAY && expected === EXPECT_VALUE) {
    return 'The array ends after a comma. Remove the comma.';
  }
  if (text.startsWith("'")) return 'Strings take double quotes, not single ones.';
  if (/^(True|False|None)\b/.test(text)) return `${found(text)} is Python. JSON has true, false and null.`;
  if (/^-?[\d.eE+-]{100}/.test(text)) {
    return `This number is malformed, or longer than the limit of ${LIMITS.numberBytes.toLocaleString('en')} characters.`;
  }
  if (/^[-+.\d]/.test(text)) return `${found(text)} is not a JSON number.`;
  return `Expected a value, but found ${found(text)}.`;
}

/** Says in a sentence what is wrong. `text` is what stands at the fault, line breaks included. */
export function explainFault(fault: Fault, text: string): string {
  const { code, expected, kind } = fault;
  if (code === FAULT_IN_STRING) return explainInString(text);
  if (code === FAULT_ENCODING) return 'The bytes here are not UTF-8.';
  if (code === FAULT_TOO_DEEP)
    return `Nesting is deeper than the limit of ${LIMITS.depth.toLocaleString('en')} levels.`;
  if (code === FAULT_SECOND_VALUE) return `Expected the end after the first value, but found ${found(text)}.`;
  if (/^[“”]/.test(text)) return 'Strings take straight double quotes ("), not curly ones.';
  if (expected === EXPECT_COLON) return `Expected “:” after the key, but found ${found(text)}.`;
  if (expected === EXPECT_KEY && text.startsWith('}')) return 'The object ends after a comma. Remove the comma.';
  if (expected === EXPECT_KEY || expected === EXPECT_FIRST_KEY) {
    return `Expected a key in double quotes, but found ${found(text)}.`;
  }
  if (expected === EXPECT_SEPARATOR) return `Expected “,” or “${String.fromCharCode(kind)}”, but found ${found(text)}.`;
  return explainValue(fault, text);
}

/** Says in a sentence why the text may not end inside a container of this kind. */
export function explainEnd(kind: number, isInString: boolean): string {
  if (isInString) return 'The document ends inside a string; it may have been cut off.';
  if (kind === STREAM) return EMPTY_DOCUMENT;
  return `The document ends inside an ${kind === ARRAY ? 'array' : 'object'}; it may have been cut off.`;
}
