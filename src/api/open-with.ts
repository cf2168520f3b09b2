import type { Engine } from '../engine/engine.ts';
import type { JsonDocument } from '../engine/json-document.ts';
import { openDocument } from '../engine/open-document.ts';
import { blobSource, type Source } from '../engine/source/source.ts';
import { type JsonNode, type Path, pathOf } from '../engine/tree/node.ts';
import { parsePath } from '../engine/tree/path-syntax.ts';
import type { Input, LodeDocument, NodeInfo, open, PathLike, ReadOptions } from './declarations.ts';
import { parseValue } from './parse-value.ts';

interface Platform {
  createEngine(): Engine;
  fileSource(path: string): Promise<Source>;
}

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
  return trail.length === path.length ? { path: pathOf(trail), node: trail.at(-1) ?? document.root } : undefined;
}

function present(document: JsonDocument): LodeDocument {
  return {
    problems: document.problems,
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
    close: () => document.close(),
  };
}

/** Makes a platform's `open`. All its documents share one pool, which the first of them starts. */
export function openWith({ createEngine, fileSource }: Platform): typeof open {
  let engine: Engine | undefined;

  async function sourceOf(input: Input): Promise<Source> {
    if (typeof input === 'string') return fileSource(input);
    if (input instanceof Blob) return blobSource(input);
    if (input instanceof Uint8Array) return blobSource(new Blob([input as Uint8Array<ArrayBuffer>]));
    throw new TypeError('Give open() the path of a file, a Blob or a Uint8Array.');
  }

  return async (input, { signal, strict, onProgress } = {}) => {
    engine ??= createEngine();
    const document = await openDocument(engine, await sourceOf(input), {
      signal,
      strict,
      onProgress: ({ complete, indexedBytes, source }) =>
        onProgress?.(complete ? 1 : indexedBytes / (source.size || 1)),
    });
    return present(document);
  };
}
