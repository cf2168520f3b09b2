import { expect, test } from 'vitest';
import type { Rules } from './shared/rules.ts';
import { type Tally, type TallyCommand, tallyRules } from './testing/tally-rules.ts';
import { World } from './testing/world.ts';

const nextRules: Rules<Tally, TallyCommand> = {
  ...tallyRules,
  version: 2,
  migrate: (draft) => draft.set('total', 'all', (draft.get('total', 'all') ?? 0) * 100),
};

async function afterOneCommand(rules = tallyRules) {
  const world = new World(rules);
  const process = world.startHub();
  const { client } = world.openTab(process);
  await world.outcome(client.send({ id: 'first' }));
  return { world, process, client };
}

test('a command of the wrong shape is refused with the reason', async () => {
  const { world, client } = await afterOneCommand();
  await expect(world.outcome(client.send({} as TallyCommand))).rejects.toMatchObject({
    code: 'refused',
    message: 'A command needs an id.',
  });
  await expect(client.send({ id: () => {} } as never)).rejects.toMatchObject({ name: 'DataCloneError' });
});

test('a client is sent only the rows that changed', async () => {
  const { world, process, client } = await afterOneCommand();
  const heard: unknown[] = [];
  const receive = process.hub.accept((message) => heard.push(message));
  world.tabs.push({ client: { id: 'spy' } as never, awake: true, frozen: false });
  receive({ type: 'join', client: 'spy', identity: 'spy', attempt: 1, info: undefined });
  await world.settle();
  await world.outcome(client.send({ id: 'second' }));
  expect(heard.slice(1)).toEqual([
    {
      type: 'changes',
      changes: [
        ['total', 'all', 2],
        ['applied', 'second', { times: 1, position: 1 }],
      ],
    },
  ]);
});

test('while storage fails, a command is refused and jobs still run', async () => {
  const { world, client } = await afterOneCommand();
  world.disk.failure = new Error('Quota exceeded.');
  await expect(world.outcome(client.send({ id: 'second' }))).rejects.toMatchObject({ code: 'not-stored' });
  expect([...client.table('applied').keys()]).toEqual(['first']);
  expect(client.status).toBe('failing');
  expect(await world.outcome(client.runOnce('job', async () => 'done'))).toBe('done');
});

test('expendable tables change while storage fails, and are stored once it works', async () => {
  const { world, client } = await afterOneCommand({ ...tallyRules, expendable: ['applied', 'total', 'secrets'] });
  world.disk.failure = new Error('Quota exceeded.');
  await world.outcome(client.send({ id: 'second' }));
  expect(world.disk.valuesOf('applied').size).toBe(1);

  world.disk.failure = undefined;
  await world.outcome(client.send({ id: 'third' }));
  expect([...world.disk.valuesOf('applied').keys()]).toEqual(['first', 'second', 'third']);
  expect(client.status).toBe('working');
});

test('a newer hub migrates once, and the older one then leaves the data alone', async () => {
  const { world, client: old } = await afterOneCommand();
  const { client: young } = world.openTab(world.startHub(nextRules));
  await world.settle();
  world.openTab(world.startHub(nextRules));
  await world.settle();
  expect(young.table('total').get('all')).toBe(100);

  const { head } = world.disk;
  await expect(world.outcome(old.send({ id: 'late' }))).rejects.toMatchObject({ code: 'outdated' });
  const { client: rolledBack } = world.openTab(world.startHub());
  await world.settle();
  expect([old.status, rolledBack.status]).toEqual(['outdated', 'outdated']);
  expect(old.table('total').get('all')).toBe(1);
  expect(world.disk.head).toBe(head);
  expect(world.disk.valuesOf('total').get('all')).toBe(100);
});
