import type { Owned } from '../common/ownership.ts';
import type { Named } from '../engine/compare/as-comparable.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import { type JsonNode, type Path, pathOf } from '../engine/document/node.ts';
import { parsePath } from '../engine/document/path-syntax.ts';
import type { Engine } from '../engine/engine.ts';
import { exportNode } from '../engine/export/export-node.ts';
import { hasColumns } from '../engine/export/formats.ts';
import { runQuery } from '../engine/query/run-query.ts';
import { searchDocument } from '../engine/search/search-document.ts';
import type { Search } from '../engine/search/shared/types.ts';
import type {
  Change,
  DiffTextOptions,
  LodeDocument,
  NodeInfo,
  PathLike,
  QueryOptions,
  ReadOptions,
} from './declarations.ts';
import { linesOf } from './lines-of.ts';
import { parseValue } from './parse-value.ts';
import { variableTexts } from './variable-texts.ts';

const MATCHES_AT_ONCE = 10_000;

/** What stands behind each public document, for a method that is given another. */
const opened = new WeakMap<LodeDocument, Named>();

const infoOf = (path: Path, { kind, childCount, start, end }: JsonNode): NodeInfo => ({
  path,
  kind,
  childCount,
  byteLength: end - start,
});

async function find(document: JsonDocument, wanted: PathLike = [], options?: ReadOptions) {
  const path = typeof wanted === 'string' ? parsePath(wanted) : wanted;
  if (!path) throw new TypeError(`${JSON.stringify(wanted)} is not a path. Write one like .users[0].name.`);
  const trail = await document.trailOf(path, options);
  return trail.length === path.length ? { trail, path: pathOf(trail), node: trail.at(-1) ?? document.root } : undefined;
}

/** The engine's document, which speaks in offsets, as the public one, which speaks in paths and values. */
export function publicDocument(engine: Engine, document: Owned<JsonDocument>, name: string): LodeDocument {
  async function* queryText(program: string, options: QueryOptions = {}): AsyncGenerator<string> {
    const { slurp, environment, signal, onProgress } = options;
    const variables = variableTexts(options.variables ?? {});
    yield* linesOf(runQuery(engine, document, program, { slurp, variables, environment, signal, onProgress }));
  }

  async function* exportDiff(other: LodeDocument, { format = 'jsonl', ...options }: DiffTextOptions = {}) {
    const theirs = opened.get(other);
    if (!theirs) throw new TypeError('Compare a document with another that open() gave.');
    yield* (await import('./diff-documents.ts')).diffDocuments(engine, { document, name }, theirs, format, options);
  }

  const made: LodeDocument = {
    problems: document.problems,
    problemCount: document.problemCount,
    notices: document.notices,
    async node(path, options) {
      const found = await find(document, path, options);
      return found && infoOf(found.path, found.node);
    },
    async children(path, { from = 0, count = 100, signal } = {}) {
      const found = await find(document, path, { signal });
      if (!found) return [];
      const rows = await document.children(found.node, from, count, { signal });
      return rows.map((row) => infoOf([...found.path, row.key ?? row.index], row));
    },
    async get(path, options) {
      const found = await find(document, path, options);
      if (!found) return undefined;
      if (found.node.kind !== 'stream') return parseValue((await document.text(found.node, options)).text);
      const { text } = await document.text(found.node, { ...options, layout: 'compact' });
      return text.split('\n').filter(Boolean).map(parseValue);
    },
    async text(path, options) {
      const found = await find(document, path, options);
      return found && (await document.text(found.node, options)).text;
    },
    async *search(text, { under, signal, onProgress, ...how } = {}) {
      const found = await find(document, under, { signal });
      if (!found) return;
      const report = ({ progress }: Search) => onProgress?.(progress);
      const options = { under: found.trail, signal, onProgress: report };
      const { count, matches } = await searchDocument(engine, document, { text, ...how }, options);
      for (let from = 0; from < count; from += MATCHES_AT_ONCE) {
        for (const { path, preview } of await matches(from, MATCHES_AT_ONCE, { signal })) yield { path, preview };
      }
    },
    async *query(program, options) {
      for await (const line of queryText(program, options)) yield JSON.parse(line);
    },
    queryText,
    async *validate(schema, options = {}) {
      yield* (await import('./violations-of.ts')).violationsOf(engine, document, name, schema, options);
    },
    async *exportTable(path, { format = 'csv', header, byteOrderMark, formulaGuard, signal, onProgress } = {}) {
      if (!hasColumns(format)) throw new TypeError(`A table is written as csv, tsv or parquet, and not as ${format}.`);
      const found = await find(document, path, { signal });
      if (!found) throw new RangeError(`The document has nothing at ${JSON.stringify(path)}.`);
      const options = { format, header, byteOrderMark, formulaGuard, signal, onProgress };
      yield* exportNode(engine, document, found.node, { ...options, table: true });
    },
    async *patch(patch, options = {}) {
      yield* (await import('./patch-document.ts')).patchDocument(engine, document, name, patch, options);
    },
    async *diff(other, options) {
      for await (const line of linesOf(exportDiff(other, { ...options, format: 'jsonl' })))
        yield parseValue(line) as Change;
    },
    exportDiff,
    close: document.close,
  };
  opened.set(made, { document, name });
  return made;
}
