// A table's filters as jq. `field` is the jq that gives the value to test.
import { QueryError } from '../query/shared/query-error.ts';
import type { Filter, TimeUnit } from './shared/types.ts';

const ANY_SCALAR = '.. | scalars | values | tostring';

const TO_MILLISECONDS: Record<Exclude<TimeUnit, 'any'>, string> = {
  seconds: 'numbers * 1e6 + 0.5 | floor / 1e3',
  milliseconds: 'numbers',
  microseconds: 'numbers / 1e3',
  nanoseconds: 'numbers / 1e6',
};

/** Gives null for a value that is no time. */
export function instantIn(field: string, unit: TimeUnit): string {
  return unit === 'any' ? `(${field} | instant)` : `((${field} | ${TO_MILLISECONDS[unit]}) // null)`;
}

function valuesLike(json: string): string {
  try {
    const value: unknown = JSON.parse(json);
    return `${value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value}s`;
  } catch {
    throw new QueryError('syntax', `A filter compares with a JSON value, and this is none: ${json}`);
  }
}

/** The kernel folds the case of ASCII itself, many times faster than a regular expression can. */
const hasOnlyAsciiCase = (text: string) => !/\p{Cased}/u.test(text.replaceAll(/[a-z]/gi, ''));
const inLowerAscii = (text: string) => JSON.stringify(text.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase()));
const matchesInAnyCase = (text: string) =>
  `test(${JSON.stringify(text.replaceAll(/[\\^$.|?*+()[\]{}]/g, '\\$&'))}; "i")`;

const within = (field: string, test: string) => (field === '.' ? test : `(${field} | ${test})`);

/** As much of a filter as the kernel can do. Only a search leaves anything. */
export function quickCondition(filter: Filter, field: string): string | undefined {
  const asText = (test: string) => `(${field} | values | tostring | ${test})`;
  switch (filter.test) {
    case 'null':
      return `${field} == null`;
    case 'not-null':
      return `${field} != null`;
    case 'contains': {
      const { text } = filter;
      return asText(
        hasOnlyAsciiCase(text) ? `ascii_downcase | contains(${inLowerAscii(text)})` : matchesInAnyCase(text),
      );
    }
    case 'starts-with':
      return asText(`startswith(${JSON.stringify(filter.text)})`);
    case 'matches':
      return asText(`test(${JSON.stringify(filter.text)})`);
    case 'one-of':
      filter.jsons.forEach(valuesLike);
      return `(${field} | IN(${filter.jsons.join(', ')}))`;
    case 'between':
      return `(${instantIn(field, filter.time)} | . >= ${filter.from} and . < ${filter.to})`;
    case 'search': {
      const isLiteral = !filter.regex && (filter.matchCase || hasOnlyAsciiCase(filter.text));
      return isLiteral ? within(field, `mentions(${inLowerAscii(filter.text)})`) : undefined;
    }
    default: {
      const ofType = valuesLike(filter.json);
      const value = filter.time ? instantIn(field, filter.time) : field;
      const isEquality = filter.test === '==' || filter.test === '!=';
      return `${isEquality ? value : `(${value} | ${ofType})`} ${filter.test} ${filter.json}`;
    }
  }
}

/** The rest of a filter. */
export function slowCondition(filter: Filter, field: string): string | undefined {
  if (filter.test !== 'search') return undefined;
  const { text, regex, matchCase } = filter;
  const anyScalar = (test: string) => within(field, `any(${ANY_SCALAR}; ${test})`);
  if (regex) return anyScalar(`test(${JSON.stringify(text)}${matchCase ? '' : '; "i"'})`);
  if (matchCase) return anyScalar(`contains(${JSON.stringify(text)})`);
  return hasOnlyAsciiCase(text) ? undefined : anyScalar(matchesInAnyCase(text));
}
