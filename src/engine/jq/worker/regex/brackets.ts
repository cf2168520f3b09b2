import { CharSet, type Property, type Range } from './char-set.ts';
import { readCodes, readProperty } from './escapes.ts';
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
      const first = Math.abs(members.pop() as number);
      const last = ends.shift() as number;
      if (first > Math.abs(last)) regexFailure('empty range in char class');
      // A range that ends in a stray byte holds only those characters that are one byte long.
      if (last >= 0 || first < 0x80) ranges.push([first, last < 0 ? 0x7f : last]);
      members.push(...ends);
    }
    for (const code of members) if (code >= 0) ranges.push([code, code]);
  } while (!reader.take(']'));
  return new CharSet(ranges, properties, negated);
}
