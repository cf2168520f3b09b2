// The containers that were already open where a range starts, innermost first. The caller may know their kinds.
// Where it does not, they are guessed one by one as the range closes them, and the caller checks them afterwards.
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, QUOTE } from './bytes';
import { ARRAY, MAX_DEPTH, OBJECT, STREAM } from './codes';
import { skipString, skipWhitespace } from './text';

export const ENCLOSING_KINDS = memory.data(4 * (MAX_DEPTH + 1), 4);

let knownKinds = 0;
let readableEnd: usize = 0;

export function resetEnclosing(known: i32, readableEndIn: usize): void {
  knownKinds = known;
  readableEnd = readableEndIn;
}

// What follows a value gives its container away:
//   ]   or   , 1        an array
//   }   or   , "a":     an object
//   another value       the top level
function guessKind(afterValue: usize): i32 {
  let at = skipWhitespace(afterValue, readableEnd);
  const next = load<u8>(at);
  if (next === CLOSE_BRACKET) return ARRAY;
  if (next === CLOSE_BRACE) return OBJECT;
  if (next !== COMMA) return STREAM;
  at = skipWhitespace(at + 1, readableEnd);
  if (load<u8>(at) !== QUOTE) return ARRAY;
  at = skipWhitespace(skipString(at + 1, readableEnd), readableEnd);
  return load<u8>(at) === COLON ? OBJECT : ARRAY;
}

/** The kind of the container `level` steps out, which the scan enters just after one of its children. */
export function enclosingKind(level: i32, afterValue: usize): i32 {
  const slot = ENCLOSING_KINDS + 4 * level;
  if (level >= knownKinds) store<i32>(slot, level < MAX_DEPTH ? guessKind(afterValue) : STREAM);
  return load<i32>(slot);
}
