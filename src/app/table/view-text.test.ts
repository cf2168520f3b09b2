import { expect, test } from 'vitest';
import { KEY } from '../../engine/table/shared/column-path.ts';
import { readView, writeView } from './view-text.ts';

test('all that can be chosen comes back from its text', () => {
  const view = {
    at: ['data', 0],
    spec: {
      header: [],
      filters: [
        { path: KEY, test: 'contains', text: '"&#é' },
        { path: ['id'], test: '!=', json: '9007199254740993' },
        { path: ['a'], test: 'one-of', jsons: ['1', 'null'] },
        { path: ['t'], test: 'between', time: 'any', from: -1, to: 0.5 },
        { path: [], test: 'search', text: 'a', regex: true },
      ],
      group: { by: [['t']], span: { seconds: 60, time: 'seconds' }, aggregates: [{ take: 'p95', path: ['ms'] }] },
      sort: [{ path: ['t'], descending: true, time: 'any' }],
    },
    layout: {
      order: ['b', 'a'],
      hidden: new Set(['__proto__']),
      pinned: new Set(['a']),
      unpinned: new Set(['key']),
      widths: new Map([['__proto__', 100]]),
      times: new Map([['id', 'none']]),
      timeline: false,
      stack: 'host',
      showsFacets: false,
      facets: new Map([['host', true]]),
      chart: { kind: 'line', column: 'count' },
    },
  };
  expect(readView(writeView(view))).toEqual(view);
});

test('a table as it opens has no text', () => {
  expect(writeView({ at: ['data'], spec: { filters: [], group: undefined }, layout: { hidden: new Set() } })).toBe('');
});

test.each([
  '{"filters":[{"path":["a"],"test":"=="',
  '{"filters":[{"path":["a"],"test":"==","json":"1) | halt_error | (1"}]}',
  '{"filters":[{"path":["a"],"test":"between","time":"any","from":"0) | (1","to":1}]}',
  '{"filters":[{"path":["a"],"test":"later"}]}',
  '{"sort":[{"path":[-1.5],"descending":true}]}',
  '{"group":{"by":[["t"]],"span":{"seconds":0,"time":"any"},"aggregates":[]}}',
  '{"widths":[["a",1e9]]}',
  'null',
])('%s is refused whole', (text) => {
  expect(readView(text)).toBeUndefined();
});
