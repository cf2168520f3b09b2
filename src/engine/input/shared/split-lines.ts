/** How much of a line `isSplitLine` needs. */
export const SPLIT_MARK_REACH = 128;

/** Whether a container runtime has marked the line as going on in the next. */
export function isSplitLine(line: Uint8Array): boolean {
  return /^[^ \n]* std(out|err) P /.test(String.fromCharCode(...line.subarray(0, SPLIT_MARK_REACH)));
}
