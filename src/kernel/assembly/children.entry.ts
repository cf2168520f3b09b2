// Lists the children in a stretch of valid JSON that starts at one of them.
import { CASE_BIT, CLOSE_BRACE, COLON, COMMA, OPEN_BRACE } from './scan/bytes';
import { OBJECT } from './scan/codes';
import { outputEnd, startOutput, write } from './scan/output';
import { trimBack } from './scan/text';
import { resetTokenizer, SLICE_BYTES, TOKENS, tokenize } from './scan/tokenize';

export const FREE_MEMORY = __heap_base;

/** Writes `CHILD_INTS` integers a child, and returns the end of the list. A child that `end` cuts short ends there. */
export function listChildren(start: usize, end: usize, kind: i32, output: usize): usize {
  let depth = 0;
  let inValue = false;
  let keyAt: usize = 0;
  let grandchildren = 0;

  startOutput(output);
  resetTokenizer(0);
  for (let from = start; from < end; from += SLICE_BYTES) {
    const tokensEnd = tokenize(from, min<usize>(from + SLICE_BYTES, end));
    for (let token = TOKENS; token < tokensEnd; token += 4) {
      const at = load<usize>(token);
      const byte: i32 = load<u8>(at);
      const opens = (byte | CASE_BIT) === OPEN_BRACE;
      if (depth > 0) {
        const closes = (byte | CASE_BIT) === CLOSE_BRACE;
        if (depth === 1 && (byte === COMMA || (grandchildren === 0 && !closes))) grandchildren++;
        depth += i32(opens) - i32(closes);
        continue;
      }
      if (inValue) {
        write(i32(trimBack(at) - start));
        write(grandchildren);
        inValue = false;
      }
      if (byte === COMMA || byte === COLON) continue;
      if (kind === OBJECT && !keyAt) {
        keyAt = at;
        continue;
      }
      write(i32((keyAt || at) - start));
      write(i32(at - start));
      inValue = true;
      keyAt = 0;
      grandchildren = 0;
      depth = i32(opens);
    }
  }
  if (inValue) {
    write(i32(trimBack(end) - start));
    write(grandchildren);
  }
  return outputEnd;
}
