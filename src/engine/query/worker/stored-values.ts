import type { Expression } from '../../jq/shared/expression.ts';
import { findAll } from '../../jq/shared/parts.ts';
import { readJson } from '../../jq/worker/text/json-text.ts';
import type { Value } from '../../jq/worker/values/value.ts';
import { readSpan } from '../../source/read.ts';

/** A worker is not told when a query ends, so it lets go of what no batch has asked for in this long. */
const KEPT_FOR_MS = 3000;

const kept = new Map<string, { value: Value; timer: ReturnType<typeof setTimeout> }>();

/** The values of a program's `stored` parts. They are read once for all the batches that this worker gets. */
export async function storedValuesOf(program: Expression): Promise<ReadonlyMap<string, Value>> {
  const values = new Map<string, Value>();
  for (const { id, source, span } of findAll(program, (part) => part.type === 'stored')) {
    const known = kept.get(id);
    clearTimeout(known?.timer);
    const value = known?.value ?? readJson(await readSpan(source, span));
    kept.set(id, { value, timer: setTimeout(() => kept.delete(id), KEPT_FOR_MS) });
    values.set(id, value);
  }
  return values;
}
