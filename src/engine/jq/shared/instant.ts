// Reads the times that logs hold. The kernel and the jq that a table shows do the same, and are tested against this.

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** The zones that RFC 2822 names, and their hours ahead of UTC. */
const ZONES: Record<string, number> = { EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 };

/** A Unix time that is all of a text, or starts it. */
const UNIX = String.raw`^\[?(?<n>\d{9,19}(?:\.\d+)?)(?![^\] ])`;
/** ISO 8601, RFC 2822 or the common log format, anywhere in a text. */
const DATE = [
  String.raw`(?<!\d)(?:(?=\d{4}[-/]\d\d[-/]\d\d|\d{8}T\d{4})(?<y>\d{4})[-/]?(?<m>\d\d)[-/]?(?<d>\d\d)`,
  String.raw`|(?<D>\d\d?)[- /](?<M>${MONTHS.map(inAnyCase).join('|')})[- /](?<Y>\d{4}))`,
  String.raw`(?:(?:[Tt]|[ :](?=\d\d:))(?<h>\d\d):?(?<i>\d\d)(?::?(?<s>\d\d)(?:[.,](?<f>\d+))?)?`,
  String.raw`(?:Z| ?(?:GMT|UTC)?(?:(?<o>[-+]\d\d)(?::?(?<p>\d\d))?|(?<z>[ECMP][SD]T)(?![A-Za-z])|(?<=GMT|UTC)))?)?`,
].join('');

function inAnyCase(word: string): string {
  return word.replaceAll(/./g, (letter) => `[${letter.toUpperCase()}${letter}]`);
}

const [UNIX_PATTERN, DATE_PATTERN] = [new RegExp(UNIX), new RegExp(DATE)];

/** The definition of `instant`, in plain jq. It gives what `readInstant` does, or null. */
export const INSTANT_IN_JQ = [
  'def instant: def unix: select(. > -1e20 and . < 1e20) | if fabs < 1e11 then (. * 1e6 + 0.5 | floor) / 1e3',
  'elif fabs < 1e14 then . * 1 elif fabs < 1e17 then . / 1e3 else . / 1e6 end;',
  `[(numbers | unix), (strings | try ((capture(${JSON.stringify(UNIX)}) | .n | tonumber | unix),`,
  `(capture(${JSON.stringify(DATE)}) | . as {$f, $o, $p, $z, $M} |`,
  `[.y // .Y, .m // ("${MONTHS.join(' ')}" | index($M | ascii_downcase) / 4 + 1), .d // .D, .h, .i, .s | . // 0 | tonumber] |`,
  'select(.[1] >= 1 and .[1] <= 12 and .[2] >= 1 and .[2] <= 31 and .[3] <= 24 and .[4] <= 59 and .[5] <= 60) |',
  // Not `mktime`, which mistakes early years and refuses one second.
  '(if .[1] < 3 then [.[0] - 1, .[1] + 9] else [.[0], .[1] - 3] end) as [$y, $m] |',
  '([$y * 365, $y / 4, -($y / 100 | floor), $y / 400, ($m * 153 + 2) / 5, .[2] - 719469 | floor] | add) * 86400 + .[3] * 3600 + .[4] * 60 + .[5] -',
  'if $o then (($o[1:] | tonumber) * 3600 + ($p // 0 | tonumber) * 60) * (if $o[:1] == "-" then -1 else 1 end)',
  `else (${JSON.stringify(ZONES)}[$z // ""] // 0) * 3600 end |`,
  '. * 1000 + (($f + "000000")[:6] | tonumber) / 1000)))][0];',
].join(' ');

/** A Unix time's size tells its unit, for any day from 1973 to 5138. */
function fromUnix(number: number): number | undefined {
  const size = Math.abs(number);
  if (!(size < 1e20)) return undefined;
  if (size < 1e11) return Math.floor(number * 1e6 + 0.5) / 1e3;
  return size < 1e14 ? number : number / (size < 1e17 ? 1e3 : 1e6);
}

export interface FoundTime {
  /** Milliseconds since 1970 in UTC, to the microsecond. */
  readonly instant: number;
  /** Where it stands in the text. */
  readonly start: number;
  readonly end: number;
  readonly form: 'unix' | 'date' | 'without-zone' | 'with-zone';
}

/** The first time in a text. One that names no zone is in UTC. */
export function findTime(text: string): FoundTime | undefined {
  const unix = UNIX_PATTERN.exec(text);
  const digits = unix?.groups?.n ?? '';
  const end = unix?.[0].length ?? 0;
  if (unix) return { instant: fromUnix(Number(digits)) ?? 0, start: end - digits.length, end, form: 'unix' };

  const match = DATE_PATTERN.exec(text);
  if (!match?.groups) return undefined;
  const { y, Y, m, M = '', d, D, h, i, s, f = '', o, p = 0, z = '' } = match.groups;
  const [day = 0, hour = 0, minute = 0, second = 0] = [d ?? D, h, i, s].map((part = '0') => Number(part));
  const month = m ? Number(m) : MONTHS.indexOf(M.toLowerCase()) + 1;
  if (month < 1 || month > 12 || day < 1 || day > 31 || hour > 24 || minute > 59 || second > 60) return undefined;
  const ahead = o ? (o[0] === '-' ? -1 : 1) * (60 * Number(o.slice(1)) + Number(p)) : 60 * (ZONES[z] ?? 0);
  const midnight = new Date(0).setUTCFullYear(Number(y ?? Y), month - 1, day);
  const microseconds = Number(f.padEnd(6, '0').slice(0, 6));
  return {
    instant: midnight + 1000 * (60 * (60 * hour + minute - ahead) + second) + microseconds / 1000,
    start: match.index,
    end: match.index + match[0].length,
    form: h === undefined ? 'date' : o || /[A-Z]$/.test(match[0]) ? 'with-zone' : 'without-zone',
  };
}

export function readInstant(value: number | string): number | undefined {
  return typeof value === 'number' ? fromUnix(value) : findTime(value)?.instant;
}
