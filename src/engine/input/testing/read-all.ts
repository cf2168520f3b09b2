import { readSpan } from '../../source/read.ts';
import { assertSameTree, referenceRoot } from '../../testing/compare-with-reference.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { readReference } from '../../testing/reference.ts';
import { openDocument } from '../open-document.ts';

/** Without the white space outside strings. */
export const compact = (json) => json.replace(/("(?:[^"\\]|\\.)*")|[ \t\r\n]+/gs, '$1');

/** The document's top-level values as compact text, after checking that its source is JSON and its index is true. */
export async function valuesOf(document, encoding = 'utf8') {
  const bytes = Buffer.from(await readSpan(document.source, { start: 0, end: document.source.size }));
  const { values, fault } = readReference(bytes);
  if (fault) throw new Error(`The repaired source is not JSON at ${fault.offset}: ${bytes}`);
  await assertSameTree(document, document.root, referenceRoot(values, bytes.length));
  return values.map(({ start, end }) => compact(bytes.toString(encoding, start, end)));
}

/** All that a user would learn of some input. */
export async function readAll(engine, input, options = {}) {
  const document = await openDocument(engine, memorySource(input), options);
  const at = (place) => (place ? ` ${place.line}:${place.column}` : '');
  try {
    return {
      values: await valuesOf(document),
      notices: document.notices.map(({ kind, place }) => kind + at(place)),
      problems: document.problems.map((problem) => [at(problem), problem.cause, problem.effect].join(' ').trim()),
      format: document.format,
    };
  } finally {
    await document.close();
  }
}
