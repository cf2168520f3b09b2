import { COMMA, LINE_FEED, OPEN_BRACE } from '../scan/bytes';
import { output } from './buffers';
import { splat } from './skip';

const EMPTY_OBJECT_BYTES: usize = 2;

// @inline
function findLineFeed(at: usize): usize {
  let found = 0;
  at -= 16;
  do {
    at += 16;
    found = i8x16.bitmask(i8x16.eq(v128.load(at), splat(LINE_FEED)));
  } while (!found);
  return at + ctz(found);
}

/** Makes one line of the objects among the output's lines: `{"a":1}⏎{}⏎{"b":2}⏎` gives `{"a":1,"b":2}⏎`. */
export function joinObjects(): void {
  let to = output.start;
  for (let start = output.start; start < output.end; ) {
    const size = findLineFeed(start) - start;
    if (size > EMPTY_OBJECT_BYTES && load<u8>(start) === OPEN_BRACE) {
      const seam = to > output.start ? to - 2 : 0;
      if (seam) to = seam;
      memory.copy(to, start, size + 1);
      if (seam) store<u8>(seam, COMMA);
      to += size + 1;
    }
    start += size + 1;
  }
  output.end = to;
}
