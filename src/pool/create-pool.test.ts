import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import Worker from 'web-worker';
import { createPool } from './create-pool.ts';

const scriptAddress = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

async function bundle(path) {
  const lib = { entry: fileURLToPath(new URL(path, import.meta.url)), formats: ['es'] };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { lib, write: false, minify: false },
  });
  return scriptAddress(output[0].code);
}

let workerScript: string;
beforeAll(async () => {
  workerScript = await bundle('./testing/worker.ts');
});

const spawnFrom = (script) => new Worker(script, { type: 'module' });

function poolOf(options) {
  const pool = createPool({ spawn: () => spawnFrom(workerScript), size: 1, ...options });
  onTestFinished(() => pool.close());
  return pool;
}

/** Cancels a call once it is running, and returns what it rejects with. */
function cancelRunning(pool, name) {
  const controller = new AbortController();
  const onProgress = () => controller.abort('enough');
  return pool.call(name, null, { signal: controller.signal, onProgress }).catch((reason) => reason);
}

test('spreads calls over its workers, and no more', async () => {
  const pool = poolOf({ size: 2 });
  const blocker = new AbortController();
  const blocked = pool.call('waitForAbort', null, { signal: blocker.signal }).catch(() => 'cancelled');
  const identities = await Promise.all([1, 2, 3].map(() => pool.call('identify')));
  expect(new Set(identities).size).toBe(1);
  blocker.abort();
  expect(await blocked).toBe('cancelled');
});

test('a worker whose script is run a second time still answers each call once', async () => {
  const twice = scriptAddress(
    `import ${JSON.stringify(workerScript)}; import ${JSON.stringify(`${workerScript}//again`)};`,
  );
  const pool = poolOf({ spawn: () => spawnFrom(twice) });
  const identities = [await pool.call('identify'), await pool.call('identify'), await pool.call('identify')];
  expect(new Set(identities).size).toBe(1);
});

test('recycling ends the running call, and gives a waiting one a new worker', async () => {
  const pool = poolOf();
  const before = await pool.call('identify');
  const running = pool.call('spin', null, { onProgress: () => pool.recycle() });
  const waiting = pool.call('identify');
  await expect(running).rejects.toMatchObject({ code: 'closed' });
  expect(await waiting).not.toBe(before);
});

test('reports progress in order, before the result', async () => {
  const seen = [];
  seen.push(await poolOf().call('countTo', 3, { onProgress: (count) => seen.push(count) }));
  expect(seen).toEqual([1, 2, 3, 'done']);
});

test('moves buffers both ways', async () => {
  const pool = poolOf();
  const bytes = Uint8Array.of(0, 255);
  expect(await pool.call('invert', bytes, { transfer: [bytes.buffer] })).toEqual(Uint8Array.of(255, 0));
  expect(bytes.length).toBe(0);
  expect(await pool.call('lastReturnedLength')).toBe(0);
});

test('starts waiting calls by priority, then in order', async () => {
  const pool = poolOf();
  const order = [];
  const priorities = ['background', 'user-visible', 'user-blocking', undefined, 'user-blocking'];
  await Promise.all(
    priorities.map(async (priority, index) => order.push(await pool.call('echo', index, { priority }))),
  );
  expect(order).toEqual([2, 4, 1, 3, 0]);
});

test('a spare worker takes user-blocking calls while the others are busy, and no other calls', async () => {
  const pool = poolOf({ spareWorker: true });
  const controller = new AbortController();
  const order = [];
  pool.call('waitForAbort', null, { signal: controller.signal }).catch(() => {});
  const ordinary = pool.call('echo', 'ordinary').then((name) => order.push(name));
  for (const name of ['first', 'second']) order.push(await pool.call('echo', name, { priority: 'user-blocking' }));
  controller.abort();
  await ordinary;
  expect(order).toEqual(['first', 'second', 'ordinary']);
});

test('an error keeps its name, message, stack and fields, and costs no worker', async () => {
  const pool = poolOf();
  const worker = await pool.call('identify');
  const error = await pool.call('overQuota').catch((error) => error);
  expect(error).toMatchObject({ name: 'QuotaError', message: 'No room.', bytes: 7 });
  expect(error.stack).toContain('overQuota');
  await expect(pool.call('echo', () => {})).rejects.toMatchObject({ name: 'DataCloneError' });
  await expect(pool.call('returnUncloneable')).rejects.toMatchObject({ name: 'DataCloneError' });
  expect(await pool.call('identify')).toBe(worker);
});

describe('cancelling', () => {
  test('a waiting call keeps it from running', async () => {
    const pool = poolOf();
    const controller = new AbortController();
    const call = pool.call('spin', null, { signal: controller.signal });
    controller.abort();
    await expect(call).rejects.toMatchObject({ name: 'AbortError' });
    await expect(pool.call('spin', null, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
    expect(await pool.call('echo', 1)).toBe(1);
  });

  test('a call that listens keeps its worker', async () => {
    const pool = poolOf({ cancelDeadline: 60_000 });
    const worker = await pool.call('identify');
    expect(await cancelRunning(pool, 'waitForAbort')).toBe('enough');
    expect(await pool.call('identify')).toBe(worker);
  });

  test('a call that is stuck replaces its worker', async () => {
    const pool = poolOf({ cancelDeadline: 1 });
    const worker = await pool.call('identify');
    expect(await cancelRunning(pool, 'spin')).toBe('enough');
    expect(await pool.call('identify')).not.toBe(worker);
  });
});

test.each([
  ['exit', 'crashed', /exited/],
  ['close', 'crashed', /closed itself/],
  ['throwUncaught', 'crashed', /Nobody caught this/],
  ['missing', 'unknown-function', /"missing"/],
  ['toString', 'unknown-function', /"toString"/],
])('calling %s rejects, and a new worker takes the call that waited', async (name, code, message) => {
  const pool = poolOf();
  const worker = await pool.call('identify');
  const [failed, next] = await Promise.allSettled([pool.call(name), pool.call('identify')]);
  expect(failed.reason).toMatchObject({ name: 'PoolError', code, message: expect.stringMatching(message) });
  expect(next.value).toBeTypeOf('number');
  expect(next.value).not.toBe(worker);
});

test.each([
  ['never answers', () => spawnFrom(scriptAddress('')), 50],
  ['exits', () => spawnFrom(scriptAddress('process.exit(1)')), 60_000],
  ['cannot be made', () => spawnFrom('https:not a file'), 60_000],
])(
  'when a worker %s at the start, every call rejects, and a later one tries again',
  async (_, spawn, startDeadline) => {
    const options = { spawn, size: 2, startDeadline };
    const pool = createPool(options);
    onTestFinished(() => pool.close());
    const outcomes = await Promise.allSettled([1, 2, 3].map((input) => pool.call('echo', input)));
    expect(outcomes.map(({ reason }) => reason.code)).toEqual(Array(3).fill('load-failed'));

    Object.assign(options, { spawn: () => spawnFrom(workerScript), startDeadline: 60_000 });
    expect(await pool.call('echo', 4)).toBe(4);
  },
);

test('closing rejects running, waiting and later calls', async () => {
  const pool = poolOf();
  const calls = [pool.call('spin', null, { onProgress: () => pool.close() }), pool.call('echo')];
  const outcomes = [...(await Promise.allSettled(calls)), ...(await Promise.allSettled([pool.call('echo')]))];
  expect(outcomes.map(({ reason }) => reason.code)).toEqual(Array(3).fill('closed'));
});

test('resizing adds a worker for a call that waits, and refuses a size that makes no sense', async () => {
  const pool = poolOf();
  pool.call('waitForAbort').catch(() => {});
  const waiting = pool.call('echo', 1);
  pool.resize(2);
  expect(await waiting).toBe(1);
  expect(() => pool.resize(0)).toThrow(RangeError);
});

test('Node waits for a running call, and exits while the pool is idle', async () => {
  const program = `import(${JSON.stringify(await bundle('./index.ts'))}).then(async ({ createPool }) => {
    const Worker = require('web-worker');
    const pool = createPool({ spawn: () => new Worker(${JSON.stringify(workerScript)}, { type: 'module' }) });
    console.log(await pool.call('echo', 'first'), await pool.call('echo', 'second'));
  })`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--eval', program]);
  expect(stdout).toBe('first second\n');
});
