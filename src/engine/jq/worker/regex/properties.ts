import { CharSet, type Property } from './char-set.ts';
import { regexFailure, unsupported } from './regex-failure.ts';

const among = (members: string): Property => ({ members, negated: false });
const allBut = (members: string): Property => ({ members, negated: true });
export const negate = (property: Property): Property => ({ ...property, negated: !property.negated });

const WORD_MEMBERS = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}';

/** As in `[[:alpha:]]`. */
export const POSIX_CLASSES = new Map([
  ['alnum', among('\\p{Alphabetic}\\p{Nd}')],
  ['alpha', among('\\p{Alphabetic}')],
  ['ascii', among('\\x00-\\x7f')],
  ['blank', among('\\p{Zs}\\t')],
  ['cntrl', among('\\p{Cc}')],
  ['digit', among('\\p{Nd}')],
  ['graph', allBut('\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Cs}')],
  ['lower', among('\\p{Lowercase}')],
  ['print', allBut('\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cn}\\p{Cs}')],
  ['punct', among('\\p{P}\\p{S}')],
  ['space', among('\\p{White_Space}')],
  ['upper', among('\\p{Uppercase}')],
  ['word', among(WORD_MEMBERS)],
  ['xdigit', among('0-9A-Fa-f')],
]);

/** As in `\d`. */
export const SHORTHANDS = new Map([
  ['d', among('\\p{Nd}')],
  ['s', among('\\p{White_Space}')],
  ['w', among(WORD_MEMBERS)],
]);

/** Outside brackets, Oniguruma looks Latin-1 up in a table of its own, in which ²³¹¼½¾ are word characters. */
export const BARE_WORD = among(`${WORD_MEMBERS}\\xb2\\xb3\\xb9\\xbc-\\xbe`);
export const WORD = new CharSet([], [BARE_WORD]);

/** JavaScript knows no blocks, so the everyday ones are listed. */
const BLOCKS = new Map([
  ['inbasiclatin', '\\x00-\\x7f'],
  ['inlatin1supplement', '\\x80-\\xff'],
  ['inlatinextendeda', '\\u0100-\\u017f'],
  ['inlatinextendedb', '\\u0180-\\u024f'],
  ['incombiningdiacriticalmarks', '\\u0300-\\u036f'],
  ['ingreekandcoptic', '\\u0370-\\u03ff'],
  ['incyrillic', '\\u0400-\\u04ff'],
  ['inhebrew', '\\u0590-\\u05ff'],
  ['inarabic', '\\u0600-\\u06ff'],
  ['indevanagari', '\\u0900-\\u097f'],
  ['inthai', '\\u0e00-\\u0e7f'],
  ['ingeneralpunctuation', '\\u2000-\\u206f'],
  ['inhiragana', '\\u3040-\\u309f'],
  ['inkatakana', '\\u30a0-\\u30ff'],
  ['incjkunifiedideographs', '\\u4e00-\\u9fff'],
  ['inhangulsyllables', '\\uac00-\\ud7af'],
  ['inemoticons', '\\u{1f600}-\\u{1f64f}'],
]);

/** Oniguruma ignores case, spaces, hyphens and underscores in a name. JavaScript wants the one right spelling. */
function spellings(name: string): string[] {
  const capitalised = (words: string[]) => words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('_');
  const letters = name.replace(/[ _-]/g, '').toLowerCase();
  const inTwo = [...letters].map((_, at) => (at ? [letters.slice(0, at), letters.slice(at)] : [letters]));
  const asGiven = name.trim().split(/[ _-]+|(?<=[a-z])(?=[A-Z])/);
  const lowered = asGiven.map((word) => word.toLowerCase());
  return [name, letters.toUpperCase(), ...[asGiven, lowered, ...inTwo].map(capitalised)];
}

function isKnown(members: string): boolean {
  try {
    new RegExp(members, 'u');
    return true;
  } catch {
    return false;
  }
}

/** As in `\p{Greek}`. */
export function propertyNamed(name: string): Property {
  const key = name.replace(/[ _-]/g, '').toLowerCase();
  if (key === 'punct') return among('\\p{P}');
  const posix = POSIX_CLASSES.get(key === 'posixpunct' ? 'punct' : key);
  if (posix) return posix;
  if (/^[a-z0-9]{1,60}$/.test(key)) {
    const candidates = spellings(name).flatMap((spelling) => [`\\p{${spelling}}`, `\\p{Script=${spelling}}`]);
    const members = BLOCKS.get(key) ?? candidates.find(isKnown);
    if (members) return among(members);
    if (/^In[A-Z _-]/.test(name)) unsupported(`the Unicode block {${name}}`);
  }
  return regexFailure(`invalid character property name {${name}}`);
}
