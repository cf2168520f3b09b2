import { describe, expect, test } from 'vitest';
import { findDamagedText, planMend } from '../edit/mend.ts';
import { carryOut } from '../edit/plan.ts';
import { planEdit } from '../edit/plan-edit.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { openEditable, patchOf } from './testing/patching.ts';

const TEXT = '{"list": [0, 1, 2, 3, {"a": "text"}], "a/b": {"c": 1, "c": 2}}';

async function patchAfter(document, ...edits) {
  let next = document;
  for (const [path, operation] of edits)
    next = await carryOut(next, await planEdit(next, await next.trailOf(path), operation));
  return patchOf(next);
}

describe.each([2, 65536])('with a stride of %i', (stride) => {
  const open = (text) => openEditable(text, { ...DEFAULT_TUNING, stride });

  test.each([
    ['nothing', [], []],
    ['a move forward', [[['list', 0], { kind: 'move', to: 3 }]], [{ op: 'move', from: '/list/0', path: '/list/3' }]],
    ['a move back', [[['list', 4], { kind: 'move', to: 0 }]], [{ op: 'move', from: '/list/4', path: '/list/0' }]],
    ['a new order of keys', [[['list'], { kind: 'move', to: 1 }]], []],
    ['a deleted item', [[['list', 1], { kind: 'remove' }]], [{ op: 'remove', path: '/list/1' }]],
    ['a duplicate', [[['list', 1], { kind: 'duplicate' }]], [{ op: 'add', path: '/list/2', value: 1 }]],
    [
      'a key that uncovers another',
      [[['a/b', 'c'], { kind: 'remove' }]],
      [{ op: 'replace', path: '/a~1b/c', value: 1 }],
    ],
    [
      'a rename, and a change inside',
      [
        [['list'], { kind: 'rename', key: 'items' }],
        [[], { kind: 'replace-all', query: { text: 'ex' }, replacement: 'es' }],
      ],
      [
        { op: 'move', from: '/list', path: '/items' },
        { op: 'replace', path: '/items/4/a', value: 'test' },
      ],
    ],
  ])('%s gives the patch that one would write', async (_, edits, expected) => {
    expect(JSON.parse(await patchAfter(await open(TEXT), ...edits))).toEqual(expected);
  });

  test.each([
    ['1\n{"a": oops}\n3\n', '{"a": 2}', [{ op: 'add', path: '/1', value: { a: 2 } }]],
    ['[1,\n2,\n"thr', '"three"]', [{ op: 'add', path: '/2', value: 'three' }]],
  ])('what is mended in %j is added', async (text, ending, expected) => {
    const document = await open(text);
    const damaged = await findDamagedText(document, document.problems[0]);
    const plan = await planMend(document, damaged, damaged.text.replace(/\{.*|"thr/, ending));
    expect(JSON.parse(await patchOf(await carryOut(document, plan)))).toEqual(expected);
  });
});

test('an operation has a line of its own, and its numbers keep their spelling', async () => {
  const patch = await patchAfter(await openEditable(TEXT), [['list', 0], { kind: 'set', json: '[ 1.50 ]' }]);
  expect(patch).toBe('[\n  {"op": "replace", "path": "/list/0", "value": [1.50]}\n]\n');
});
