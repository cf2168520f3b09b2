// Values that shells print as calls. MongoDB's become Extended JSON in its relaxed form.
import { numberOf, type Translation } from './words.ts';

/** Takes the text between the parentheses. */
type Reader = (args: string) => string | undefined;

/** A string with no escape in it. */
const TEXT = String.raw`["']([^"'\\]*)["']`;

function reader(pattern: string, write: (...parts: string[]) => unknown): Reader {
  const whole = new RegExp(`^${pattern.replaceAll(',', String.raw`\s*,\s*`)}$`);
  return (args) => {
    const value = whole.exec(args)?.slice(1);
    return value && JSON.stringify(write(...value));
  };
}

const either =
  (first: Reader, second: Reader): Reader =>
  (args) =>
    first(args) ?? second(args);

const tagged = (key: string) => reader(TEXT, (text) => ({ [key]: text }));
const number: Reader = (args) => numberOf(args.replace(/^(["'])(.*)\1$/, '$2'));
const padded = (digits: string, length: number) => digits.padStart(length, '0');

const binary = (base64: string, type: string) => ({
  $binary: { base64, subType: padded(Number(type).toString(16), 2) },
});
const date = either(
  tagged('$date'),
  reader(String.raw`(-?\d+)`, ($numberLong) => ({ $date: { $numberLong } })),
);
const timestamp = reader(String.raw`(?:\{\s*t:\s*)?(\d+),(?:i:\s*)?(\d+)(?:\s*\})?`, (t, i) => ({
  $timestamp: { t: Number(t), i: Number(i) },
}));
const reference = reader(String.raw`${TEXT},(?:ObjectId\(${TEXT}\)|${TEXT})(?:,${TEXT})?`, ($ref, $oid, id, $db) => ({
  $ref,
  $id: id ?? { $oid },
  $db,
}));

const MONGO: Record<string, Reader> = {
  ObjectId: tagged('$oid'),
  ISODate: date,
  Date: date,
  NumberLong: number,
  NumberInt: number,
  Long: number,
  Int32: number,
  Double: number,
  NumberDecimal: tagged('$numberDecimal'),
  Decimal128: tagged('$numberDecimal'),
  UUID: tagged('$uuid'),
  BinData: reader(String.raw`(\d+),${TEXT}`, (type, base64) => binary(base64, type)),
  'Binary.createFromBase64': reader(String.raw`${TEXT},(\d+)`, binary),
  Timestamp: timestamp,
  DBRef: reference,
  Code: tagged('$code'),
  MinKey: reader('', () => ({ $minKey: 1 })),
  MaxKey: reader('', () => ({ $maxKey: 1 })),
};

const DAY = String.raw`(\d+),(\d+),(\d+)`;
const UTC = String.raw`(,tzinfo=(?:datetime\.timezone\.utc|datetime\.UTC|tzutc\(\)|<UTC>))?`;
const day = (year: string, month: string, date: string) => `${padded(year, 4)}-${padded(month, 2)}-${padded(date, 2)}`;

/** Dates are spelt as their `isoformat()` would. */
const PYTHON: Record<string, Reader> = {
  Decimal: number,
  'datetime.date': reader(DAY, day),
  'datetime.datetime': reader(
    String.raw`${DAY},(\d+),(\d+)(?:,(\d+))?(?:,(\d+))?${UTC}`,
    (year, month, date, hour, minute, second = '0', micros, utc) => {
      const time = [hour, minute, second].map((digits) => padded(digits, 2)).join(':');
      return `${day(year, month, date)}T${time}${micros ? `.${padded(micros, 6)}` : ''}${utc ? '+00:00' : ''}`;
    },
  ),
};

export function translateCall(name: string, args: string): Translation | undefined {
  const dialect = Object.hasOwn(PYTHON, name) ? 'python' : 'mongo-shell';
  const readers = dialect === 'python' ? PYTHON : MONGO;
  const json = Object.hasOwn(readers, name) ? readers[name]?.(args.trim()) : undefined;
  return json === undefined ? undefined : { json, dialect };
}

/** What the MongoDB shell prints as a bare word. */
export const MONGO_WORDS: ReadonlyMap<string, string> = new Map([
  ['undefined', '{"$undefined":true}'],
  ['MinKey', '{"$minKey":1}'],
  ['MaxKey', '{"$maxKey":1}'],
]);

const REGEX = /^\/((?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+)\/([gilmsux]*)(?=\s*[,\]}])/;

/** The regular expression that the text starts with. */
export function translateRegex(text: string): { literal: string; json: string } | undefined {
  const [literal, pattern, flags = ''] = REGEX.exec(text) ?? [];
  const $regularExpression = { pattern, options: [...flags].sort().join('') };
  return literal === undefined ? undefined : { literal, json: JSON.stringify({ $regularExpression }) };
}
