// Container runtimes write `TIME stdout F TEXT`, and split a long line into parts. All but the last have P for F.
import { SPACE } from '../scan/bytes';
import { findEither } from './search';

/** ` stdout ` and ` stderr `, as they load. */
const STDOUT: u64 = 0x2074756f64747320;
const STDERR: u64 = 0x2072726564747320;
/** `P ` */
const PARTIAL = 0x2050;
const TAG_BYTES = 10;

/** The stream's name, or 0. */
function streamOf(line: usize, end: usize): u64 {
  const tag = findEither(line, end, SPACE, SPACE);
  const stream = load<u64>(tag);
  return tag + TAG_BYTES <= end && (stream === STDOUT || stream === STDERR) ? stream : 0;
}

export function textStart(line: usize, end: usize): usize {
  return findEither(line, end, SPACE, SPACE) + TAG_BYTES;
}

export function isPartial(line: usize, end: usize): bool {
  return streamOf(line, end) !== 0 && load<u16>(textStart(line, end) - 2) === PARTIAL;
}

export function sameStream(first: usize, line: usize, end: usize): bool {
  return streamOf(line, end) === streamOf(first, end);
}
