import { expect, onTestFinished, test } from 'vitest';
import { DataHost, faults } from '../testing/data-host.ts';
import { completeDraft } from './complete-draft.ts';
import { BlobDraft } from './draft.ts';

async function setUp(settings = {}) {
  const host = Object.assign(new DataHost(), settings);
  host.publish('old', 20_000);
  await host.start();
  onTestFinished(() => host.stop());

  const draft = new BlobDraft();
  let received = 0;
  const download = (changes = {}) =>
    completeDraft({
      address: { url: host.url },
      patience: { headersMs: 30_000, stallMs: 30_000 },
      signal: new AbortController().signal,
      draft,
      onChunk: (_, done) => (received = done),
      ...changes,
    });
  /** Breaks the next answer once part of it has been read, as a break discards what has not. */
  const breakOnce = (meanwhile = () => {}) =>
    host.once.push(
      faults.cut(() =>
        expect
          .poll(() => received, { interval: 5 })
          .toBeGreaterThan(8192)
          .then(meanwhile),
      ),
    );
  const isWhole = async () => host.body.equals(Buffer.from(await (await draft.bytes()).arrayBuffer()));
  return { host, draft, download, breakOnce, isWhole };
}

test.each([
  ['resumes by a strong ETag', {}, [200, 206]],
  ['resumes by a date', { validator: 'date' }, [200, 206]],
  ['restarts with a weak ETag', { validator: 'weak-etag' }, [200, 200]],
  ['restarts with no validator', { validator: 'none' }, [200, 200]],
  ['restarts where ranges are not served', { ranges: 'none' }, [200, 200]],
  ['restarts a compressed body', { gzip: true }, [200, 200]],
])('a broken download %s', async (_, settings, statuses) => {
  const { host, download, breakOnce, isWhole } = await setUp(settings);
  breakOnce();
  expect(await download()).toBe('complete');
  expect(host.statuses).toEqual(statuses);
  expect(await isWhole()).toBe(true);
});

test.each([
  ['honours If-Range', 'sound', [200, 200]],
  ['ignores If-Range', 'blind', [200, 206, 200]],
])('two versions are never mixed by a server that %s', async (_, ranges, statuses) => {
  const { host, download, breakOnce, isWhole } = await setUp({ ranges });
  breakOnce(() => host.publish('new', 20_000));
  await download();
  expect(host.requests[1].headers['if-range']).toBe('"1"');
  expect(host.statuses).toEqual(statuses);
  expect(await isWhole()).toBe(true);
});

test('nor by a server whose ETag stays the same as its bytes change', async () => {
  const { host, download, breakOnce, isWhole } = await setUp();
  breakOnce(() => {
    host.body = Buffer.from(host.body.toString().replaceAll('old', 'new'));
  });
  await download();
  expect(host.statuses).toEqual([200, 206, 200]);
  expect(await isWhole()).toBe(true);
});

test.each(['etag', 'weak-etag', 'date'])('an unchanged document costs a 304, by %s', async (validator) => {
  const { host, draft, download } = await setUp({ validator });
  await download();
  expect(await download({ saved: draft.version, draft: new BlobDraft() })).toBe('unchanged');
  expect(host.statuses).toEqual([200, 304]);
});

test.each([
  ['no-answer', faults.silence(), { headersMs: 50, stallMs: 30_000 }],
  ['stalled', faults.stall(), { headersMs: 30_000, stallMs: 50 }],
  ['web-page', faults.page('application/json')],
  ['server-error', faults.status(502)],
  ['not-found', faults.status(410)],
  ['refused', faults.status(400)],
  ['not-ready', faults.status(202)],
  ['no-document', faults.status(204)],
  ['no-document', faults.status(206)],
])('a failure is named: %s', async (code, fault, patience = undefined) => {
  const { host, download } = await setUp();
  host.always = fault;
  await expect(download({ saved: {}, ...(patience && { patience }) })).rejects.toMatchObject({ failure: { code } });
});

test('a download that keeps breaking at the same place is given up', async () => {
  const { host, download } = await setUp({ validator: 'none' });
  host.always = faults.cut();
  await expect(download()).rejects.toMatchObject({ failure: { code: 'broken' } });
  expect(host.requests).toHaveLength(3);
});

test('JSON that is labelled as HTML is taken for what it is', async () => {
  const { host, download, isWhole } = await setUp();
  host.always = (response, { body }) => response.writeHead(200, { 'Content-Type': 'text/html' }).end(body);
  await download();
  expect(await isWhole()).toBe(true);
});
