import type { Validation, Violation } from '../../engine/validate/shared/types.ts';

/** A very long name is cut, and then does not match. */
const ASKS_FOR_FIELD = /^must have the field ("(?:[^"\\]|\\["\\bfnrtu])*")( when|$)/;

/** The key that a violation says its object lacks, if it is of that kind. */
export function missingField({ groups }: Validation, { group }: Violation): string | undefined {
  const [, json] = ASKS_FOR_FIELD.exec(groups[group]?.rule ?? '') ?? [];
  return json && JSON.parse(json);
}
