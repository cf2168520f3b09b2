import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';

/** How much of a line `isSplitLine` needs. */
export const SPLIT_MARK_REACH = 128;

/** Whether a container runtime has marked the line as going on in the next. */
export function isSplitLine(line: Uint8Array): boolean {
  return /^[^ \n]* std(out|err) P /.test(String.fromCharCode(...line.subarray(0, SPLIT_MARK_REACH)));
}

/** Where the last line ends that does not go on in the next. */
export function lastLogLineEnd(bytes: Uint8Array): number {
  let end = bytes.lastIndexOf(LINE_FEED) + 1;
  while (end > 0) {
    const start = end > 1 ? bytes.lastIndexOf(LINE_FEED, end - 2) + 1 : 0;
    if (!isSplitLine(bytes.subarray(start, end))) break;
    end = start;
  }
  return end;
}
