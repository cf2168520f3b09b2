import { QUOTE } from '../../../kernel/assembly/scan/bytes.ts';
import type { CallContext } from '../../../pool/index.ts';
import { LIMITS, LimitError, mebibytes } from '../../document/limits.ts';
import { decodeText, unescapeString } from '../../document/strings.ts';
import { compilePattern } from '../../search/shared/pattern.ts';
import { type PieceRequest, PieceSearch } from '../../search/worker/piece-search.ts';
import { readSpan } from '../../source/read.ts';
import { type Span, sizeOf } from '../../source/source.ts';
import { EditError } from '../shared/edit-error.ts';

export interface ReplaceRequest extends PieceRequest {
  readonly replacement: string;
  /** In text that was converted, only the ends of tokens can be found again in the file. */
  readonly replacesWholeTokens: boolean;
}

const ATOM = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const REFERENCE = /\$(?:(\$)|(&)|(\d\d?)|<([^>]+)>)/g;

/** As `String.replace` reads `$$`, `$&`, `$1` and `$<name>`. */
function expand(template: string, match: RegExpExecArray): string {
  return template.replace(REFERENCE, (reference, dollar, whole, digits, name) => {
    if (dollar || whole) return dollar ?? match[0];
    if (name) return match.groups ? (match.groups[name] ?? '') : reference;
    const number = Number(digits) < match.length ? digits : digits[0];
    const isGroup = Number(number) > 0 && Number(number) < match.length;
    return isGroup ? (match[Number(number)] ?? '') + digits.slice(number.length) : reference;
  });
}

/** What does not match keeps the escapes that it is written with. */
function replaceInString(literal: string, regexp: RegExp, textFor: (match: RegExpExecArray) => string): string {
  let [result, copied, at, unit] = ['', 0, 1, 0];
  const placeOf = (wanted: number) => {
    for (; unit < wanted; unit++) at += literal[at] !== '\\' ? 1 : literal[at + 1] === 'u' ? 6 : 2;
    return at;
  };
  for (const match of unescapeString(literal).matchAll(regexp)) {
    result += literal.slice(copied, placeOf(match.index)) + JSON.stringify(textFor(match)).slice(1, -1);
    copied = placeOf(match.index + match[0].length);
  }
  return result + literal.slice(copied);
}

function replaceInAtom(atom: string, regexp: RegExp, textFor: (match: RegExpExecArray) => string): string {
  let [result, copied] = ['', 0];
  for (const match of atom.matchAll(regexp)) {
    result += atom.slice(copied, match.index) + textFor(match);
    copied = match.index + match[0].length;
  }
  result += atom.slice(copied);
  if (result === atom || ATOM.test(result)) return result;
  throw new EditError(`${atom} would become ${result || 'nothing'}, which is not a JSON value. Nothing was changed.`);
}

const isContinuation = (byte = 0) => (byte & 0xc0) === 0x80;

/** How many bytes at each end are the same in both, in whole characters. */
function sameEnds(old: Uint8Array, fresh: Uint8Array): [head: number, tail: number] {
  const fewer = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < fewer && old[head] === fresh[head]) head++;
  while (head > 0 && isContinuation(old[head])) head--;
  while (head + tail < fewer && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  while (tail > 0 && isContinuation(old.at(-tail))) tail--;
  return [head, tail];
}

/** `places` has a start, an end and a length for each splice, and `text` their new bytes, back to back. */
export async function replaceMatches(request: ReplaceRequest, { signal }: CallContext) {
  const { source, query, piece, replacement, replacesWholeTokens } = request;
  const { matches, bytes } = (await PieceSearch.of(request, signal)).spans();
  const { regexp } = compilePattern(query);
  const textFor = (match: RegExpExecArray) => (query.regex ? expand(replacement, match) : replacement);
  const encoder = new TextEncoder();
  const places: number[] = [];
  const texts: string[] = [];

  function replaceIn({ start, end }: Span, old: Uint8Array): boolean {
    const token = decodeText(old);
    const replaced = (old[0] === QUOTE ? replaceInString : replaceInAtom)(token, regexp, textFor);
    if (replaced === token) return false;
    const fresh = encoder.encode(replaced);
    // A number keeps no byte, as its first one names it.
    const [head, tail] = replacesWholeTokens || old[0] !== QUOTE ? [0, 0] : sameEnds(old, fresh);
    places.push(start + head, end - tail, fresh.length - head - tail);
    texts.push(decodeText(fresh.subarray(head, fresh.length - tail)));
    return true;
  }

  const loaded = ({ start, end }: Span) => bytes.subarray(start - piece.batch.start, end - piece.batch.start);
  let count = 0;
  for (const { key, value } of matches) {
    const isKeyChanged = key !== undefined && query.within !== 'values' && replaceIn(key, loaded(key));
    const isLarge = value === piece.large;
    const isScalar = isLarge ? piece.large.kind === 'string' : !/[[{]/.test(String.fromCharCode(loaded(value)[0] ?? 0));
    const isSearched = isScalar && query.within !== 'keys';
    if (isSearched && sizeOf(value) > LIMITS.valueBytes) {
      throw new LimitError(`Text cannot be replaced in a string of over ${mebibytes(LIMITS.valueBytes)}.`);
    }
    const isChanged = isSearched && replaceIn(value, isLarge ? await readSpan(source, value) : loaded(value));
    if (isKeyChanged || isChanged) count++;
  }
  return { count, places: Float64Array.from(places), text: encoder.encode(texts.join('')) };
}
