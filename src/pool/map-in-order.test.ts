import { expect, test } from 'vitest';
import { mapInOrder } from './map-in-order.ts';

/** Work that ends only when the test says so. */
function manualWork() {
  const started = [];
  const work = (item, signal) =>
    new Promise((resolve, reject) => {
      started.push({ finish: () => resolve(item), fail: reject, signal });
      signal.addEventListener('abort', () => reject(signal.reason));
    });
  return { started, work };
}

test('yields in order, and starts no more than it may be ahead', async () => {
  const { started, work } = manualWork();
  const results = mapInOrder(['a', 'b', 'c'], work, { ahead: 2 });
  const first = results.next();
  started[1].finish();
  started[0].finish();
  expect((await first).value).toBe('a');
  expect(started).toHaveLength(2);
  expect((await results.next()).value).toBe('b');
  started[2].finish();
  expect((await results.next()).value).toBe('c');
  expect((await results.next()).done).toBe(true);
});

test.each([
  ['a failure', ({ started }) => started[0].fail('reason')],
  ['the signal', ({ controller }) => controller.abort('reason')],
])('%s cancels the work under way', async (_, stop) => {
  const { started, work } = manualWork();
  const controller = new AbortController();
  const first = mapInOrder([1, 2, 3], work, { ahead: 2, signal: controller.signal }).next();
  stop({ started, controller });
  await expect(first).rejects.toBe('reason');
  expect(started.map(({ signal }) => signal.aborted)).toEqual([true, true]);
});

test('leaving the loop cancels the work under way', async () => {
  const { started, work } = manualWork();
  const results = mapInOrder([1, 2, 3], work, { ahead: 2 });
  const first = results.next();
  started[0].finish();
  await first;
  await results.return();
  expect(started.map(({ signal }) => signal.aborted)).toEqual([false, true]);
});

test('takes items that come in their own time, and ends their source when it is left', async () => {
  let isEnded = false;
  async function* items() {
    try {
      for (let item = 1; ; item++) yield item;
    } finally {
      isEnded = true;
    }
  }
  const squares = [];
  for await (const square of mapInOrder(items(), async (item) => item * item, { ahead: 2 })) {
    if (squares.push(square) === 3) break;
  }
  expect([squares, isEnded]).toEqual([[1, 4, 9], true]);
});
