// `_mentions`: whether the text of any scalar in a value holds a needle, in either case of ASCII.
import { BACKSLASH, CASE_BIT, DOT, MINUS, PLUS } from '../scan/bytes';
import { stack } from './buffers';
import { pushed, pushItems, pushValues, VALUE_BYTES } from './children';
import { KIND_ARRAY, KIND_NULL, KIND_NUMBER, KIND_OBJECT, KIND_STRING } from './codes';
import { isDigitAt, keepsSpelling, LETTER_E } from './number';
import { splat } from './skip';
import { textOf } from './text';
import { endOf, FALSE, HARD, isComputed, kindOf, sizeOf, startOf, truth, Value } from './value';

function matchesAt(start: usize, needle: Value): bool {
  for (let done: usize = 0; done < sizeOf(needle); done++) {
    const byte = u32(load<u8>(start + done));
    if ((byte - 0x41 < 26 ? byte | CASE_BIT : byte) !== load<u8>(startOf(needle) + done)) return false;
  }
  return true;
}

/** As `includes` does, it compares in full only where the needle's first and last bytes fit. */
function holds(text: Value, needle: Value): bool {
  const size = sizeOf(needle);
  if (size === 0) return true;
  const caseBit = splat(CASE_BIT);
  const first = v128.or(v128.load8_splat(startOf(needle)), caseBit);
  const last = v128.or(v128.load8_splat(endOf(needle) - 1), caseBit);
  for (let at = startOf(text); at + size <= endOf(text); at += 16) {
    const starts = i8x16.eq(v128.or(v128.load(at), caseBit), first);
    const ends = i8x16.eq(v128.or(v128.load(at + size - 1), caseBit), last);
    for (let fits = i8x16.bitmask(v128.and(starts, ends)); fits; fits &= fits - 1) {
      const start = at + ctz(fits);
      if (start + size <= endOf(text) && matchesAt(start, needle)) return true;
    }
  }
  return false;
}

/** It may err towards yes, for a backslash just past the end. */
function mayHaveEscape(json: Value): bool {
  for (let at = startOf(json); at < endOf(json); at += 16) {
    if (v128.any_true(i8x16.eq(v128.load(at), splat(BACKSLASH)))) return true;
  }
  return false;
}

function mayBeInNumber(needle: Value): bool {
  for (let at = startOf(needle); at < endOf(needle); at++) {
    const byte = load<u8>(at);
    if (!isDigitAt(at) && byte !== DOT && byte !== MINUS && byte !== PLUS && byte !== LETTER_E) return false;
  }
  return true;
}

function search(value: Value, needle: Value, seeksNumbers: bool): Value {
  const kind = kindOf(value);
  if (kind === KIND_NULL) return FALSE;
  if (kind === KIND_STRING) return truth(holds(textOf(value), needle));
  if (kind === KIND_NUMBER && !seeksNumbers) return FALSE;
  if (kind === KIND_NUMBER && (isComputed(value) || !keepsSpelling(value))) return HARD;
  if (kind < KIND_ARRAY) return truth(holds(value, needle));
  // Most records are ruled out by their bytes. Only an escape, or a number that jq respells, could hide a match.
  if (!seeksNumbers && !holds(value, needle) && !mayHaveEscape(value)) return FALSE;

  const base = stack.length;
  let found = FALSE;
  if (kind !== KIND_OBJECT) pushItems(value);
  else if (!pushValues(value)) found = HARD;
  for (let at = base; found === FALSE && at < stack.length; at += VALUE_BYTES) {
    found = search(pushed(at), needle, seeksNumbers);
  }
  stack.truncate(base);
  return found;
}

/** The needle is in lower case. */
export function mentions(value: Value, string: Value): Value {
  if (kindOf(string) !== KIND_STRING) return HARD;
  const needle = textOf(string);
  return search(value, needle, mayBeInNumber(needle));
}
