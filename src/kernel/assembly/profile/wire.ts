// A summary is a run of 8-byte numbers and of texts. A text is its length, then its bytes, padded to a multiple of 8.
import { copy } from '../query/buffer';
import { output } from '../query/buffers';
import { EMPTY, sizeOf, span, startOf, Value } from '../query/value';
import { NO_KEY, TEXT_BYTES } from './codes';

export let cursor: usize = 0;

export function readFrom(at: usize): void {
  cursor = at;
}

// @inline
export function read<T>(): T {
  cursor += 8;
  return load<T>(cursor - 8);
}

export function readText(): Value {
  const length = read<f64>();
  if (length === NO_KEY) return EMPTY;
  const start = cursor;
  cursor += (usize(length) + 7) & ~7;
  return span(start, start + usize(length));
}

export function write(number: f64): void {
  output.push<f64>(number);
}

export function writeText(text: Value): void {
  write(text ? f64(sizeOf(text)) : f64(NO_KEY));
  copy(output.extend((sizeOf(text) + 7) & ~7), startOf(text), sizeOf(text));
}

export function writeHead(text: Value): void {
  writeText(span(startOf(text), startOf(text) + min<usize>(sizeOf(text), TEXT_BYTES + 1)));
}

/** Leaves room for a number that is not known yet, and returns its place. */
export function writeLater(): usize {
  write(0);
  return output.length - 8;
}

export function writeAt(place: usize, number: f64): void {
  store<f64>(output.start + place, number);
}
