import assert from 'node:assert/strict';
import { openDocument } from '../input/open-document.ts';
import { memorySource } from './memory-source.ts';
import { readReference } from './reference.ts';

const shape = ({ kind, start, end, key, childCount, children }) => ({
  kind,
  start,
  end,
  key,
  childCount: childCount ?? children.length,
});

export function referenceRoot(values, size) {
  return values.length === 1 ? values[0] : { kind: 'stream', start: 0, end: size, children: values };
}

/** Walks the whole document, and holds every node to the reference's. */
export async function assertSameTree(document, node, expected) {
  assert.deepEqual(shape(node), shape(expected));
  assert.equal(node.complete, true);
  const rows = await document.children(node, 0, Number.POSITIVE_INFINITY);
  assert.deepEqual(
    rows.map(({ index }) => index),
    [...expected.children.keys()],
  );
  for (const row of rows) await assertSameTree(document, row, expected.children[row.index]);
}

/**
 * The engine must give the reference's tree or, in strict mode, the place of its fault.
 * What the engine makes of faulty input when it is not strict is the input layer's to decide.
 */
export async function assertAgreesWithReference(engine, bytes, options) {
  const { values, fault } = readReference(bytes, options);
  if (fault && !options.strict) return;
  const document = await openDocument(engine, memorySource(bytes), options);
  const places = document.problems.map(({ offset, line, column }) => ({ offset, line, column }));
  assert.deepEqual(places, fault ? [fault] : []);
  if (values) await assertSameTree(document, document.root, referenceRoot(values, bytes.length));
}
