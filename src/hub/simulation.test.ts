import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { type Tally, type TallyCommand, tallyRules } from './testing/tally-rules.ts';
import { type Tab, World } from './testing/world.ts';

const SCHEDULES = Number(process.env.HUB_SCHEDULES ?? 2000);
const MOVES = 30;

type Fate = 'unknown' | 'acknowledged' | 'refused' | 'not-stored';

/** Plays one schedule of commands and faults, lets the world come to rest, and checks it. */
async function simulate(seed: number, seen: Record<string, number>): Promise<void> {
  const world = new World(tallyRules, Math.imul(seed, 0x9e3779b1));
  const { disk } = world;
  const storageMayFail = seed % 4 === 0;
  const commands: { id: string; tab: Tab<Tally, TallyCommand>; fate: Fate }[] = [];
  const jobs: { tab: Tab<Tally, TallyCommand>; settled: boolean }[] = [];
  const violations: string[] = [];
  const stored = (id: string) => disk.rows.table('applied').get(id)?.value as Tally['applied'] | undefined;
  const living = () => world.hubs.filter(({ alive }) => alive);
  const someHub = () => world.pick(living()) ?? world.startHub();

  function open() {
    const { client } = world.openTab(someHub());
    client.subscribe(() => {
      for (const id of client.table('applied').keys()) if (!stored(id)) violations.push(`${id} was shown unstored`);
      for (const owner of client.table('secrets').keys()) if (owner !== client.id) violations.push('a secret leaked');
    });
  }

  function send(tab: Tab<Tally, TallyCommand>) {
    const command = { id: `command ${commands.length}`, tab, fate: 'unknown' as Fate };
    commands.push(command);
    tab.client.send({ id: command.id, ifEven: world.random(4) === 0 }).then(
      () => {
        command.fate = 'acknowledged';
        if (!tab.client.table('applied').has(command.id)) violations.push(`${command.id} was acknowledged unseen`);
      },
      (error) => {
        command.fate = error.code;
      },
    );
  }

  function wantJob(tab: Tab<Tally, TallyCommand>) {
    const job = { tab, settled: false };
    jobs.push(job);
    const work = () => new Promise<void>((resolve) => world.lane().push(() => {}, resolve));
    const settle = () => Object.assign(job, { settled: true });
    tab.client.runOnce(`job ${world.random(2)}`, work).then(settle, settle);
  }

  const moves: ((tab: Tab<Tally, TallyCommand>) => unknown)[] = [
    ...Array(6).fill((tab: Tab<Tally, TallyCommand>) => tab.awake && send(tab)),
    (tab) => tab.awake && wantJob(tab),
    (tab) => tab.awake && tab.client.jobs().map(({ id }) => tab.client.cancelJob(id)),
    (tab) => tab.awake && tab.client.hold('held', world.random(1000)),
    () => world.tabs.length < 4 && open(),
    (tab) => world.leave(tab),
    (tab) => world.connect(tab, someHub()),
    (tab) => world.connect(tab, someHub()),
    () => Object.assign(someHub(), { alive: false }),
    () => living().length < 2 && world.startHub(),
    () => Array.from({ length: 3 }, () => someHub().hub.callRoll()),
    () => storageMayFail && Object.assign(disk, { failure: disk.failure ? undefined : new Error('Full.') }),
  ];

  open();
  open();
  for (let move = 0; move < MOVES; move++) {
    world.pick(moves)?.(world.tabs[world.random(world.tabs.length)] as Tab<Tally, TallyCommand>);
    for (let steps = world.random(12); steps > 0 && (await world.step()); steps--);
  }

  disk.failure = undefined;
  const awake = world.tabs.filter((tab) => tab.awake);
  for (const tab of awake) if (!tab.link?.process.alive) world.connect(tab, someHub());
  await world.settle();
  // A hub that could not read, or whose peer died between writing and saying so, catches up at its next write.
  for (const tab of [...awake, ...awake]) {
    send(tab);
    await world.settle();
  }

  assert.deepEqual(violations, []);
  for (const { id, tab, fate } of commands) {
    const times = stored(id)?.times ?? 0;
    const allowed = { acknowledged: [1], refused: [0], 'not-stored': [0, 1], unknown: tab.awake ? [] : [0, 1] }[fate];
    assert(allowed.includes(times), `${id} is ${fate}, and was applied ${times} times`);
    seen[fate] = (seen[fate] ?? 0) + 1;
  }
  assert.equal(disk.valuesOf('total').get('all') ?? 0, disk.rows.table('applied').size, 'a refusal left a trace');

  for (const { client } of awake) {
    const positions = commands.flatMap(({ id, tab }) => (tab.client === client && stored(id)?.position) || []);
    if (!storageMayFail)
      assert.deepEqual(
        positions,
        positions.toSorted((a, b) => a - b),
        'a tab’s commands changed order',
      );
    assert.deepEqual(client.table('applied'), disk.valuesOf('applied'));
    assert.equal(client.table('secrets').get(client.id), disk.valuesOf('secrets').get(client.id));
    assert.equal(client.held('held'), awake[0]?.client.held('held'));
    assert.deepEqual(new Set(client.clients().map(({ id }) => id)), new Set(awake.map((tab) => tab.client.id)));
    assert.deepEqual(client.jobs(), []);
  }
  assert(
    jobs.every(({ tab, settled }) => settled || !tab.awake),
    'a job hangs',
  );
}

test(`over ${SCHEDULES} random schedules, clients converge and each acknowledged command applies once`, async () => {
  const seen: Record<string, number> = {};
  for (let seed = 1; seed <= SCHEDULES; seed++) {
    await simulate(seed, seen).catch((cause) => {
      throw new Error(`Schedule ${seed}: ${cause.message}`, { cause });
    });
  }
  for (const fate of ['acknowledged', 'refused', 'not-stored', 'unknown'])
    expect(seen[fate]).toBeGreaterThan(SCHEDULES / 20);
}, 600_000);
