// A batch of records as a grid of values on the stack, row after row. A missing value and a null are both EMPTY.

import { arena, output, stack } from '../query/buffers';
import { VALUE_BYTES } from '../query/children';
import { KIND_ARRAY, KIND_NULL } from '../query/codes';
import { pick, pickNothing } from '../query/pick';
import { isClosing, skipColon, skipComma, skipSpace, skipString, skipValue } from '../query/skip';
import { EMPTY, endOf, isValue, kindAt, kindOf, span, startOf, Value } from '../query/value';
import { writeCompact, writeJson } from '../query/write-json';
import { LINE_FEED } from '../scan/bytes';

/**
 * A column is two integers: the instruction that reads its field, or 0 for the record's key; and a bit for each `KIND`
 * of container whose children have columns of their own.
 */
const COLUMN_BYTES: usize = 8;

export let rowBytes: usize = 0;

let items: usize = 0;
let itemsEnd: usize = 0;

// @inline
function cellOf(column: usize, key: Value): Value {
  const reader = load<usize>(column);
  if (!reader) return key;
  const value = load<Value>(load<usize>(reader, 4));
  if (!isValue(value) || kindOf(value) === KIND_NULL) return EMPTY;
  const isSpreadOut = (load<i32>(column, 4) >> kindOf(value)) & 1 && !isClosing(skipSpace(startOf(value) + 1));
  return isSpreadOut ? EMPTY : value;
}

/** For records that are arrays: the address of the fields to pick from each item in turn, or 0 if there are none. */
export function setItemFields(start: usize, count: usize): void {
  items = start;
  itemsEnd = start + 4 * count;
}

function pickItems(record: usize): void {
  let at = kindAt(record) === KIND_ARRAY ? skipComma(record + 1) : 0;
  for (let item = items; item < itemsEnd; item += 4) {
    const fields = load<usize>(item);
    if (at && !isClosing(at)) at = skipComma(fields ? pick(fields, at) : skipValue(at));
    else if (fields) pickNothing(fields);
  }
}

export function gatherCells(
  at: usize,
  count: i32,
  hasKeys: bool,
  fields: usize,
  columns: usize,
  columnCount: usize,
): void {
  const columnsEnd = columns + COLUMN_BYTES * columnCount;
  rowBytes = VALUE_BYTES * columnCount;
  stack.reserve(rowBytes * count);
  while (count--) {
    arena.clear();
    at = skipComma(at);
    const key = hasKeys ? span(at, skipString(at + 1)) : EMPTY;
    if (hasKeys) at = skipColon(endOf(key));
    if (items < itemsEnd) pickItems(at);
    at = pick(fields, at);
    for (let column = columns; column < columnsEnd; column += COLUMN_BYTES) stack.push<Value>(cellOf(column, key));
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
