import type { Engine } from '../engine/engine.ts';
import { openDocument } from '../engine/input/open-document.ts';
import type { Parts } from '../engine/input/shared/wrapping.ts';
import { blobSource, type Source } from '../engine/source/source.ts';
import type { LentFolder } from '../engine/source/temporary-folder.ts';
import type { Input, open } from './declarations.ts';
import { publicDocument } from './public-document.ts';

interface Platform {
  createEngine(): Engine;
  pathSource(path: string, copies: LentFolder): Promise<Source | Parts>;
}

/** Makes a platform's `open`. All its documents share one pool, which the first of them starts. */
export function openWith({ createEngine, pathSource }: Platform): typeof open {
  let engine: Engine | undefined;

  async function sourceOf(input: Input, copies: LentFolder): Promise<Source | Parts> {
    if (typeof input === 'string') return pathSource(input, copies);
    if (input instanceof Blob) return blobSource(input);
    if (input instanceof Uint8Array) return blobSource(new Blob([input as Uint8Array<ArrayBuffer>]));
    throw new TypeError('Give open() the path of a file, a Blob or a Uint8Array.');
  }

  return async (input, { signal, strict, encoding, member, onProgress } = {}) => {
    engine ??= createEngine();
    let reached = 0;
    const document = await openDocument(engine, (copies) => sourceOf(input, copies), {
      signal,
      strict,
      encoding,
      member,
      onProgress({ complete }, { done, total }) {
        // One step may follow another, and each counts from 0.
        reached = complete ? 1 : Math.max(reached, done / (total || 1));
        onProgress?.(reached);
      },
    });
    return publicDocument(
      engine,
      document,
      typeof input === 'string' ? input : 'name' in input ? String(input.name) : '',
    );
  };
}
