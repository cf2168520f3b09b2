import type { Engine } from './engine.ts';
import { deserializeIndex, serializeIndex } from './index/serialize.ts';
import type { Notice, Problem } from './input/findings.ts';
import type { JsonDocument } from './json-document.ts';
import type { Source } from './source/source.ts';
import type { JsonNode } from './tree/node.ts';
import { TreeReader } from './tree/tree-reader.ts';

/** What is kept beside the index. */
interface Summary {
  size: number;
  firstValue?: JsonNode;
  problems: Problem[];
  notices: Notice[];
}

export class IndexedDocument extends TreeReader implements JsonDocument {
  complete = false;
  problems: Problem[] = [];
  notices: Notice[] = [];

  static restore(engine: Engine, source: Source, bytes: Uint8Array): IndexedDocument | undefined {
    const stored = deserializeIndex<Summary>(bytes);
    if (stored?.extra.size !== source.size) return undefined;
    const document = new IndexedDocument(engine, source, stored.index);
    document.firstValue = stored.extra.firstValue;
    document.problems = stored.extra.problems;
    document.notices = stored.extra.notices;
    document.complete = true;
    return document;
  }

  get indexedBytes(): number {
    return this.index.stream.end;
  }

  serialize(): Uint8Array<ArrayBuffer> {
    if (!this.complete) throw new Error('A document can be serialized only once indexing has ended.');
    const { source, firstValue, problems, notices } = this;
    return serializeIndex(this.index, { size: source.size, firstValue, problems, notices } satisfies Summary);
  }

  async close(): Promise<void> {}
}
