// A table's program defines these in plain jq for show, and runs them as natives, which the kernel has too.
import { readInstant } from '../../shared/instant.ts';
import { failOn, toText } from '../values/to-json.ts';
import { doubleOf, isArray, isNumber, isObject, type Value, valuesOf } from '../values/value.ts';
import type { Natives } from './native.ts';

function mentions(value: Value, needle: string): boolean {
  const children = isArray(value) ? value.items : isObject(value) && valuesOf(value);
  if (children) return children.some((child) => mentions(child, needle));
  const lowered = () => toText(value).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  return value !== null && lowered().includes(needle);
}

export const TABLE_FUNCTIONS: Natives = {
  '_instant/0': (value) =>
    (isNumber(value) ? readInstant(doubleOf(value)) : typeof value === 'string' ? readInstant(value) : null) ?? null,
  '_mentions/1': (value, needle) =>
    typeof needle === 'string' ? mentions(value, needle) : failOn(needle, 'is no text to look for'),
};
