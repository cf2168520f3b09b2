import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomId } from '../../common/random-id.ts';
import { readSpan } from '../../engine/source/read.ts';
import { addressId } from '../../library/shared/address.ts';
import { pathsOf } from '../../library/storage/record.ts';

/**
 * A library whose records are in memory and whose files are in `folder`. `server` maps an address to its bytes, and
 * one that it lacks is unreachable. Each operation first waits for `turn`.
 */
export function fakeLibrary(folder: string, server: Map<string, Uint8Array>, turn: () => Promise<void>) {
  const [records, handles, indexes] = [new Map(), new Map(), new Map()];
  const locks = new Set<{ path: string }>();
  const listeners = [];

  function sweep() {
    const kept = [...[...records.values()].flatMap(pathsOf), ...[...locks].map(({ path }) => path)];
    for (const name of readdirSync(folder)) if (!kept.includes(join(folder, name))) rmSync(join(folder, name));
  }

  function update(id, fields, fits = (_) => true) {
    if (!records.has(id) || !fits(records.get(id))) return false;
    records.set(id, { ...records.get(id), ...fields });
    sweep();
    for (const listener of listeners) listener();
    return true;
  }

  function store(id, field, bytes, facts) {
    const path = join(folder, randomId());
    writeFileSync(path, bytes);
    if (!records.has(id)) records.set(id, { id });
    update(id, { [field]: { path, size: bytes.length, savedAt: Date.now(), ...facts } });
  }

  const has = (candidate) => (record) => record.candidate?.path === candidate.path;
  const operations = {
    allRecords: () => [...records.values()],
    getRecord: (id) => records.get(id),
    updateRecord: update,
    getHandle: (id) => handles.get(id),
    putHandle: (id, handle) => handles.set(id, handle),
    hasFile: (_, { path }) => readdirSync(folder).some((name) => join(folder, name) === path),
    async saveCopy({ id, revision, bytes }, { signal }) {
      const contents = await (bytes instanceof Blob ? bytes.bytes() : readSpan(bytes, { start: 0, end: bytes.size }));
      signal.throwIfAborted();
      store(id, 'copy', contents, { revision });
    },
    saveIndex: ({ id, revision, bytes }) => void indexes.set(`${id} ${revision}`, bytes),
    savedIndex: (id, revision) => indexes.get(`${id} ${revision}`),
    async download({ address: { url } }, { signal, onProgress }) {
      const [id, bytes] = [addressId(url), server.get(url)];
      if (!bytes) return { kind: 'failed', failure: { code: 'unreachable' } };
      if (records.get(id)?.copy?.bytes === bytes) return { kind: 'unchanged' };
      onProgress({ done: bytes.length >> 1, head: new Blob([bytes.subarray(0, bytes.length >> 1)]) });
      for (let part = 0; part < 5; part++) await turn();
      signal.throwIfAborted();
      const field = records.get(id)?.copy ? 'candidate' : 'copy';
      store(id, field, bytes, { revision: randomId(), version: { length: bytes.length }, bytes });
      return { kind: field === 'copy' ? 'saved' : field };
    },
    acceptCandidate(id, { flaw: _, ...copy }) {
      const { keepPrevious, copy: previous } = records.get(id) ?? {};
      return update(
        id,
        { copy, candidate: undefined, checkedAt: Date.now(), ...(keepPrevious && { previous }) },
        has(copy),
      );
    },
    rejectCandidate: (id, candidate, flaw) => update(id, { candidate: { ...candidate, flaw } }, has(candidate)),
    doubtCopy: () => false,
    remove: (id) => update(id, { copy: undefined, candidate: undefined, previous: undefined }),
    erase: () => [...records.keys()].map(operations.remove),
    sweep,
    background: () => new Proxy({}, { get: (_, name) => (name === 'then' ? undefined : async () => {}) }),
  };

  const inTurn = Object.entries(operations).map(([name, run]) => [
    name,
    (...input) => turn().then(() => run(...input)),
  ]);
  return {
    ...Object.fromEntries(inTurn),
    locks,
    onChange: (listener) => listeners.push(listener),
    askToPersist() {},
    following: async () => ({
      lookAtServed: async () => undefined,
      readRange: () => Promise.reject(new Error('No ranges.')),
    }),
    holdFile(path) {
      const lock = { path, close: () => locks.delete(lock) };
      locks.add(lock);
      return lock;
    },
  };
}
