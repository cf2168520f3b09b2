import { decodeText } from '../../document/strings.ts';
import { encodingName } from '../../input/shared/encodings.ts';
import { UnwritableEditError } from '../shared/unwritable-edit-error.ts';
import { fromByteText } from './byte-text.ts';
import { encoderFor } from './encoders.ts';
import { type Spelling, STRING } from './spelling.ts';

const LOOSE_OPENING = new RegExp(String.raw`\{ *"@prefix" *: *(${STRING})(?: *(,) *)?`, 'g');
const OPENING = new RegExp(String.raw`(?<=^|\n)\{"@prefix":(${STRING}),?`, 'g');
const ENDS_IN_PREFIX = new RegExp(String.raw`\{"@prefix":${STRING}$`);

/** Undoes the escapes that the kernel writes. With any other, the line will not read back the same, and is refused. */
const unescaped = (literal: string) =>
  literal.slice(1, -1).replace(/\\(?:["\\t]|u00[01][\da-f])/g, (spelling) => JSON.parse(`"${spelling}"`));

/** A record's `@prefix` goes back in front of it. */
export function logSpelling(encoding: string): Spelling {
  const encoder = encoding === 'utf-8' ? undefined : encoderFor(encoding);
  function prefixOf(literal: string): string {
    const prefix = unescaped(literal);
    const lacking = encoder && [...decodeText(fromByteText(prefix))].find((character) => !encoder.has(character));
    if (!lacking) return prefix;
    throw new UnwritableEditError(
      `${encodingName(encoding)} has no “${lacking}”, and the text before a log’s record cannot hold an escape.`,
    );
  }
  return {
    normalize: (json) => json.replace(LOOSE_OPENING, '{"@prefix":$1$2'),
    reachAfter: (json, after) => (ENDS_IN_PREFIX.test(json) ? (/^ *,/.exec(after)?.[0].length ?? 0) : 0),
    spell: (json, { before, separator = ' ' }) =>
      json.replace(OPENING, (opening, literal: string, at: number) =>
        at > 0 || /(^|[\n\0])$/.test(before) ? `${prefixOf(literal)}${separator}{` : opening,
      ),
  };
}
