// A patch asks a few tiny questions about each of very many places. One message for each would cost more than the work.
import type { SmallCall, SmallTask } from './worker/run-together.ts';
import type { PatchEngine } from './worker/tasks.ts';

const SMALL_TASKS: ReadonlySet<string> = new Set<SmallTask>([
  'locateMembers',
  'readStretches',
  'layOutValues',
  'listChildren',
  'readBytes',
  'findDifference',
]);
const CALLS_IN_A_MESSAGE = 128;
const WORK_AT_ONCE = 512;

interface Waiting {
  readonly call: SmallCall;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** The same engine, but small calls that are made while the workers are busy travel together. */
export function gatherCalls(engine: PatchEngine, signal?: AbortSignal): PatchEngine {
  const waiting: Waiting[] = [];
  const mostUnderWay = 2 * engine.size;
  let underWay = 0;

  async function sendAll(): Promise<void> {
    underWay++;
    // Lets the caller make the rest of its calls first.
    await undefined;
    while (waiting.length > 0) {
      const some = waiting.splice(0, Math.min(CALLS_IN_A_MESSAGE, Math.ceil(waiting.length / engine.size)));
      const calls = some.map(({ call }) => call);
      try {
        const results = await engine.call('runTogether', calls, { signal });
        for (const [at, { resolve }] of some.entries()) resolve(results[at]);
      } catch (error) {
        for (const { reject } of some) reject(error);
      }
    }
    underWay--;
  }

  const call = (name: never, input: never, options: never) => {
    if (!SMALL_TASKS.has(name)) return engine.call(name, input, options);
    return new Promise((resolve, reject) => {
      waiting.push({ call: { name, input }, resolve, reject });
      if (underWay < mostUnderWay) void sendAll();
    });
  };
  return Object.create(engine, { call: { value: call }, size: { value: engine.size } });
}

/** Works on enough items at a time to fill the messages, and on few enough to bound the memory. */
export async function workOnEach<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  let next = 0;
  async function takeTurns(): Promise<void> {
    try {
      while (next < items.length) await work(items[next++] as Item);
    } finally {
      next = items.length;
    }
  }
  await Promise.all(Array.from({ length: Math.min(WORK_AT_ONCE, items.length) }, takeTurns));
}
