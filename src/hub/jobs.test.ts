import { expect, test } from 'vitest';
import type { JobContext } from './client/types.ts';
import { MISSED_ROLL_CALLS } from './server/hub.ts';
import { tallyRules } from './testing/tally-rules.ts';
import { World } from './testing/world.ts';

/** Two tabs that ask for one job in turn. `runs` gains an entry whenever one of them starts the work. */
async function twoTabsWantAJob({ hubs = 1 } = {}) {
  const world = new World(tallyRules);
  const process = world.startHub();
  const first = world.openTab(process);
  const second = world.openTab(hubs === 1 ? process : world.startHub());
  const runs: (JobContext & { tab: unknown; finish(value: string): void; fail(error: Error): void })[] = [];
  const results: Promise<string>[] = [];
  const withdraw = new AbortController();
  for (const tab of [first, second]) {
    const work = (context: JobContext) =>
      new Promise<string>((finish, fail) => runs.push({ ...context, tab, finish, fail }));
    const result = tab.client.runOnce('job', work, { signal: tab === first ? withdraw.signal : undefined });
    result.catch(() => {});
    results.push(result);
    await world.settle();
  }
  async function callRoll(times: number) {
    for (let call = 0; call < times; call++) {
      for (const { hub } of world.hubs) hub.callRoll();
      await world.settle();
    }
  }
  return { world, process, first, second, runs, results, withdraw, callRoll };
}

test.each([1, 2])('with %i hubs, a job runs once, and all see its progress and result', async (hubs) => {
  const { world, first, second, runs, results, callRoll } = await twoTabsWantAJob({ hubs });
  runs[0].report(0.5);
  await callRoll(3 * MISSED_ROLL_CALLS);
  expect(second.client.jobs()).toMatchObject([{ key: 'job', runner: first.client.id, progress: 0.5 }]);

  runs[0].finish('done');
  expect(await world.outcome(Promise.all(results))).toEqual(['done', 'done']);
  expect(runs).toHaveLength(1);
  expect(runs[0].signal.aborted).toBe(false);
  expect(world.disk.valuesOf('$jobs').size).toBe(0);
});

test('a failure reaches every caller, and the runner gets the error itself', async () => {
  const { world, runs, results } = await twoTabsWantAJob();
  const error = new RangeError('Too far.');
  runs[0].fail(error);
  await expect(world.outcome(results[0])).rejects.toBe(error);
  await expect(results[1]).rejects.toMatchObject({ name: 'RangeError', message: 'Too far.' });
});

test('any tab can cancel a job for all', async () => {
  const { world, second, runs, results } = await twoTabsWantAJob();
  await world.outcome(second.client.cancelJob(second.client.jobs()[0].id));
  for (const result of results) await expect(result).rejects.toMatchObject({ name: 'AbortError' });
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true]);
});

test.each(['leaves', 'withdraws', 'freezes'])('the next tab takes over when the runner %s', async (fate) => {
  const { world, first, second, runs, results, withdraw, callRoll } = await twoTabsWantAJob();
  if (fate === 'leaves') world.leave(first);
  if (fate === 'withdraws') withdraw.abort();
  first.frozen = fate === 'freezes';
  await callRoll(first.frozen ? MISSED_ROLL_CALLS + 1 : 1);
  expect(runs.map(({ tab }) => tab)).toEqual([first, second]);

  // The first tab's late result no longer counts.
  runs[0].finish('stale');
  first.frozen = false;
  await world.settle();
  runs[1].finish('fresh');
  expect(await world.outcome(results[1])).toBe('fresh');
  expect(runs[0].signal.aborted).toBe(true);
  if (fate === 'freezes') expect(await results[0]).toBe('fresh');
});

test('a job stays with its runner when the hub dies, whichever tab is back first', async () => {
  const { world, process, first, second, runs, results } = await twoTabsWantAJob();
  process.alive = false;
  const next = world.startHub();
  for (const tab of [second, first]) {
    world.connect(tab, next);
    await world.settle();
  }
  runs[0].finish('done');
  expect(await world.outcome(results[1])).toBe('done');
  expect(runs).toHaveLength(1);
});
