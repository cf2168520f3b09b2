import { expect, test } from 'vitest';
import { openDocument } from '../input/open-document.ts';
import { collect } from '../query/testing/compare-with-jq.ts';
import { runRealJq } from '../query/testing/real-jq.ts';
import { blobSource } from '../source/source.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { findColumns } from './find-columns.ts';
import { openTable } from './open-table.ts';
import { FILE } from './shared/column-path.ts';
import { tableProgram } from './table-program.ts';

const engine = createInlineEngine();
const RECORDS = { 'a"1': ['{"file":1}', '{"file":2}'], b: ['{"file":3}'], c: ['{"file":4}', '{"file":5}'] };
const SPELLINGS = { lines: (records) => records.join('\n'), arrays: (records) => `[${records}]` };

test.each(Object.entries(SPELLINGS))(
  'records of %s are filtered, sorted and grouped by their files',
  async (_, spell) => {
    const parts = Object.entries(RECORDS).map(([name, records]) => ({
      name,
      source: blobSource(new Blob([spell(records)])),
    }));
    const document = await openDocument(engine, async () => ({ parts, packedBytes: 0 }));
    const { root: node } = document;
    const columns = await findColumns(engine, document, node, { withFiles: true });
    expect(columns.columns.map(({ name }) => name)).toEqual(['_file', 'file']);
    const byJq = async (spec) =>
      JSON.parse(
        (
          await runRealJq(
            tableProgram({ document, node, trail: [] }, spec, columns),
            spell(Object.values(RECORDS).flat()),
          )
        ).stdout,
      );
    const textsOf = async (view, paths) =>
      (await view.rows(0, 9, paths)).map(({ cells }) => cells.map(({ text }) => text));

    const spec = { filters: [{ path: FILE, test: '!=', json: '"b"' }], sort: [{ path: FILE, descending: true }] };
    const rows = [
      ['c', '5'],
      ['c', '4'],
      ['a"1', '2'],
      ['a"1', '1'],
    ];
    const view = await openTable(engine, document, node, spec);
    expect(await textsOf(view, [FILE, ['file']])).toEqual(rows);
    expect((await byJq(spec)).map(({ file, value }) => [file, String(value.file)])).toEqual(rows);
    expect((await collect(view.jsonLines())).output).toBe(rows.map(([, n]) => `{"file":${n}}\n`).join(''));

    const grouped = { group: { by: [FILE], aggregates: [] } };
    const groups = await openTable(engine, document, node, grouped);
    const counts = [
      ['a"1', '2'],
      ['b', '1'],
      ['c', '2'],
    ];
    expect(await textsOf(groups, [['file'], ['count']])).toEqual(counts);
    expect((await byJq(grouped)).map(({ file, count }) => [file, String(count)])).toEqual(counts);
    await Promise.all([view, groups, document].map((owned) => owned.close()));
  },
);
