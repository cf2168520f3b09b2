// A batch of records as a grid of values on the stack, row after row. A missing value and a null are both EMPTY.

import { arena, output, stack } from '../query/buffers';
import { VALUE_BYTES } from '../query/children';
import { KIND_NULL } from '../query/codes';
import { pick } from '../query/pick';
import { isClosing, skipComma, skipSpace } from '../query/skip';
import { EMPTY, isValue, kindOf, startOf, Value } from '../query/value';
import { writeCompact, writeJson } from '../query/write-json';
import { LINE_FEED, OPEN_BRACE } from '../scan/bytes';

/** A column is two integers: the instruction that reads its field, and whether other columns lie within that field. */
const COLUMN_BYTES: usize = 8;

export let rowBytes: usize = 0;

// @inline
function cellOf(column: usize): Value {
  const field = load<usize>(load<usize>(column), 4);
  const value = load<Value>(field);
  if (!isValue(value) || kindOf(value) === KIND_NULL) return EMPTY;
  const start = startOf(value);
  const isSpreadOut = load<i32>(column, 4) && load<u8>(start) === OPEN_BRACE && !isClosing(skipSpace(start + 1));
  return isSpreadOut ? EMPTY : value;
}

export function gatherCells(at: usize, count: i32, fields: usize, columns: usize, columnCount: usize): void {
  const columnsEnd = columns + COLUMN_BYTES * columnCount;
  rowBytes = VALUE_BYTES * columnCount;
  stack.reserve(rowBytes * count);
  while (count--) {
    arena.clear();
    at = pick(fields, skipComma(at));
    for (let column = columns; column < columnsEnd; column += COLUMN_BYTES) stack.push<Value>(cellOf(column));
  }
}

/** One bit for each `KIND` code that the column holds. */
export function kindsInColumn(column: usize): i32 {
  let kinds = 0;
  for (let cell = stack.start + VALUE_BYTES * column; cell < stack.end; cell += rowBytes) {
    if (load<Value>(cell) !== EMPTY) kinds |= 1 << kindOf(load<Value>(cell));
  }
  return kinds;
}

/** Replaces the output with the column as compact JSON, a cell a line. An empty cell is an empty line. */
export function writeColumn(column: usize, keepsNonFinite: bool): void {
  output.clear();
  for (let cell = stack.start + VALUE_BYTES * column; cell < stack.end; cell += rowBytes) {
    const value = load<Value>(cell);
    arena.clear();
    if (value !== EMPTY && keepsNonFinite) writeCompact(output, value);
    else if (value !== EMPTY) writeJson(output, value);
    output.push<u8>(u8(LINE_FEED));
  }
}
