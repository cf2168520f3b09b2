import type { NoticeKind } from '../../document/findings.ts';
import { decodeHead } from '../../document/strings.ts';
import { readSpan } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import { toByteText } from './byte-text.ts';
import { type Spelling, STRING } from './spelling.ts';

/** How a text in JSON5, Python or the MongoDB shell is written, going by its start. */
export interface Habits {
  readonly isPython: boolean;
  readonly isShell: boolean;
  readonly hasSingleQuotes: boolean;
  readonly hasBareKeys: boolean;
}

const SAMPLE_BYTES = 2 ** 16;
const COMMENT = String.raw`//[^\r\n]*|/\*[^]*?\*/`;
const STRING_OR_COMMENT = new RegExp(
  String.raw`${STRING}|'[^'\\\n]*(?:\\.[^'\\\n]*)*(?:'|$)|"[^"\n]*$|${COMMENT}`,
  'g',
);

export async function habitsOf(source: Source, notices: readonly NoticeKind[]): Promise<Habits> {
  const sample = decodeHead(await readSpan(source, { start: 0, end: SAMPLE_BYTES }));
  const shape = sample.replaceAll('"@prefix":', '').replace(STRING_OR_COMMENT, (token) => token.charAt(0));
  const count = (pattern: RegExp) => shape.match(pattern)?.length ?? 0;
  const hasBareKeys = count(/[a-z_$][\w$]*\s*:/gi) > count(/["']\s*:/g);
  const hasSingleQuotes = count(/'/g) > 0 && count(/'/g) >= count(/"/g);
  const isShell = notices.includes('mongo-shell');
  // What `repr` prints has no sure sign of Python unless it holds None, True, False or a tuple.
  const mayBePython = notices.includes('python') || (hasSingleQuotes && !notices.includes('wrapper'));
  const isPython = mayBePython && !isShell && !hasBareKeys && !/\b(true|false|null)\b|\//.test(shape);
  return { isPython, isShell, hasSingleQuotes, hasBareKeys };
}

const PYTHON_WORDS: Record<string, string> = {
  true: 'True',
  false: 'False',
  null: 'None',
  NaN: 'nan',
  Infinity: 'inf',
};
const SHELL_CALLS: Record<string, string> = {
  oid: 'ObjectId',
  date: 'ISODate',
  numberDecimal: 'NumberDecimal',
  uuid: 'UUID',
};
/** A log's prefix, a comment, a tagged value, a string or a word. */
const TOKEN = new RegExp(
  String.raw`\{"@prefix":${STRING}|${COMMENT}|\{"\$(oid|date|numberDecimal|uuid)":("[\w:.+-]*")\}|(${STRING})|([A-Za-z]+)`,
  'g',
);

/** Python has no `\/`, and does not join two surrogates. */
const withPythonEscapes = (json: string) =>
  json.replace(/\\ud[89ab]..\\ud[c-f]..|\\./gi, (spelling) => {
    if (spelling.length === 2) return spelling === '\\/' ? '/' : spelling;
    return toByteText(new TextEncoder().encode(JSON.parse(`"${spelling}"`)));
  });

const inSingleQuotes = (literal: string) =>
  `'${literal.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;

/** A number in the place of `NumberLong(1)` or `Decimal('1.5')` keeps that type. */
function inOldCall(json: string, old: string): string | undefined {
  const [opening, integer, quote] = /^(?:(NumberLong|Long|NumberInt|Int32)|Decimal|Double)\((["']?)/.exec(old) ?? [];
  const most = integer?.endsWith('Long') ? 2n ** 63n : 2n ** 31n;
  const fits = integer
    ? /^-?\d+$/.test(json) && BigInt(json) < most && BigInt(json) >= -most
    : /^-?\d[\d.eE+-]*$/.test(json);
  if (!opening || !fits) return undefined;
  // The shell reads a bare number as a double first.
  return integer && !quote && !Number.isSafeInteger(Number(json))
    ? `${opening}"${json}")`
    : `${opening}${json}${quote})`;
}

export function literalSpelling({ isPython, isShell, hasSingleQuotes, hasBareKeys }: Habits): Spelling {
  const quoted = (literal: string) => (hasSingleQuotes ? inSingleQuotes(literal) : literal);
  return {
    normalize: isPython ? withPythonEscapes : undefined,
    spell(json, { before, after, old }) {
      const whole = json + after;
      const isKey = (end: number) => /^\s*:/.test(whole.slice(end, end + 16));
      function respelt(token: string, tag?: string, text?: string, literal?: string, word?: string, at = 0): string {
        if (tag) return isShell ? `${SHELL_CALLS[tag]}(${quoted(text ?? '')})` : token;
        if (word) return isPython && Object.hasOwn(PYTHON_WORDS, word) ? (PYTHON_WORDS[word] ?? word) : word;
        if (!literal || (at === 0 && before.endsWith('{"@prefix":'))) return token;
        const isBare = hasBareKeys && isKey(at + token.length) && /^"[a-z_$][\w$]*"$/i.test(token);
        return isBare ? token.slice(1, -1) : quoted(token);
      }
      return inOldCall(json, old) ?? json.replace(TOKEN, respelt);
    },
  };
}
