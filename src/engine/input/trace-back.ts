import { countUpTo } from '../../common/count-up-to.ts';
import { mapInOrder } from '../../pool/index.ts';
import type { RewrittenText } from './origin.ts';
import type { InputEngine } from './worker/tasks.ts';

/** From offsets in a rewritten text, which must be in order, to those in the text that it was made of. */
export async function traceBack(
  engine: InputEngine,
  { settings, waypoints }: Pick<RewrittenText, 'settings' | 'waypoints'>,
  offsets: readonly number[],
  signal?: AbortSignal,
): Promise<number[]> {
  const starts = waypoints.map(([, written]) => written);
  const byWaypoint = new Map<number, number[]>();
  for (const offset of offsets) {
    const at = countUpTo(starts, offset) - 1;
    if (!byWaypoint.get(at)?.push(offset)) byWaypoint.set(at, [offset]);
  }
  const trace = ([at, offsets]: [number, number[]], signal: AbortSignal) =>
    engine.call('traceBack', { ...settings, from: waypoints[at] ?? [0, 0], offsets }, { signal });
  const traced: number[][] = [];
  for await (const found of mapInOrder(byWaypoint, trace, { ahead: 2 * engine.size, signal })) traced.push(found);
  return traced.flat();
}
