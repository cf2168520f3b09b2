import { splitLiteral } from '../../jq/shared/numbers.ts';

/** Up to this many zeros are written out. */
const MOST_ZEROS = 20;

function plainNumber(json: string): string {
  const literal = splitLiteral(json);
  let { length } = literal.digits;
  while (literal.digits[length - 1] === '0') length--;
  if (length === 0) return '0';
  const digits = literal.digits.slice(0, length);
  const scale = literal.scale + literal.digits.length - length;
  if (scale > MOST_ZEROS || -scale - length > MOST_ZEROS) return `${literal.sign}${digits}e${scale}`;
  if (scale >= 0) return literal.sign + digits + '0'.repeat(scale);
  const padded = digits.padStart(1 - scale, '0');
  return `${literal.sign}${padded.slice(0, scale)}.${padded.slice(scale)}`;
}

/** One spelling for all scalars that jq takes to be equal: `1.50e1` is `15`, and `"\u00e9"` is `"é"`. */
export function plainJson(json: string): string {
  if (!json.startsWith('"')) return /^-?\d/.test(json) ? plainNumber(json) : json;
  return json.includes('\\') ? JSON.stringify(String(JSON.parse(json)).replaceAll(/\p{Cs}/gu, '\ufffd')) : json;
}
