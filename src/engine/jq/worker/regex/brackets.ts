import { CharSet, type Property, type Range } from './char-set.ts';
import { readCodes, readProperty, STRAY_BYTE } from './escapes.ts';
import { negate, POSIX_CLASSES } from './properties.ts';
import type { Reader } from './reader.ts';
import { regexFailure } from './regex-failure.ts';

const HYPHEN = 0x2d;

function readMembers(reader: Reader): Property | number[] {
  if (reader.isDone) regexFailure('premature end of char-class');
  const posix = reader.read(/\[:(\^?)(\p{Alphabetic}+):\]/uy);
  if (posix) {
    const property = POSIX_CLASSES.get(posix[2] as string) ?? regexFailure('invalid POSIX bracket type');
    return posix[1] ? negate(property) : property;
  }
  if (reader.take('\\')) return readProperty(reader) ?? readCodes(reader, true);
  return [reader.next().codePointAt(0) as number];
}

/** Reads a class, from after its `[`. In Perl's syntax classes do not nest, and `&&` means nothing. */
export function readBrackets(reader: Reader): CharSet {
  const negated = reader.take('^');
  if (reader.sees(']') && !reader.text.includes(']', reader.at + 1)) regexFailure('empty char-class');
  const ranges: Range[] = [];
  const properties: Property[] = [];
  do {
    const members = readMembers(reader);
    if (!Array.isArray(members)) {
      properties.push(members);
      if (reader.take('-')) ranges.push([HYPHEN, HYPHEN]);
      continue;
    }
    if (reader.read(/-(?!\])/y)) {
      const ends = readMembers(reader);
      if (!Array.isArray(ends)) regexFailure('char-class value at end of range');
      const first = members.pop() as number;
      const end = ends.shift() as number;
      // A range of bytes holds only those characters that are one byte long.
      const last = end === STRAY_BYTE ? 0x7f : end;
      if (first > last) regexFailure('empty range in char class');
      if (first !== STRAY_BYTE) ranges.push([first, last]);
      members.push(...ends);
    }
    for (const code of members) if (code !== STRAY_BYTE) ranges.push([code, code]);
  } while (!reader.take(']'));
  return new CharSet(ranges, properties, negated);
}
