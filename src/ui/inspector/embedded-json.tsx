import { useState } from 'preact/hooks';
import { visible } from '../../common/visible-text.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { openDocument } from '../../engine/input/open-document.ts';
import { blobSource, type Span } from '../../engine/source/source.ts';
import { engine } from '../documents/engine.ts';
import { Banner } from '../kit/banner.tsx';
import { Progress } from '../kit/progress.tsx';
import { useAsync } from '../kit/use-async.ts';
import { Tree } from '../tree/tree.tsx';
import { TreeState } from '../tree/tree-state.ts';
import { Value, type ValueProps } from './value.tsx';

const PIECE_BYTES = 1_000_000;

/** JSON that is held in a string, as a tree of its own. */
export function EmbeddedJson({ document, node }: ValueProps) {
  const [progress, setProgress] = useState<number>();
  const { value: tree, error } = useAsync(
    async (signal) => {
      const source = blobSource(await unescaped(document, node, signal, setProgress));
      const embedded = await openDocument(engine, source, { signal });
      if (signal.aborted) await embedded.close();
      else signal.addEventListener('abort', embedded.close);
      return new TreeState(embedded);
    },
    [document],
  );

  if (error) return <Banner tone="error">{error}</Banner>;
  if (!tree) return progress ? <Progress label="Reading the string" value={progress} /> : null;
  const [problem] = tree.document.problems;
  const selected = tree.selected.value.at(-1);
  return (
    <>
      {problem && <Banner tone="warning">Only part of this string is JSON. {visible(problem.cause)}</Banner>}
      <Tree tree={tree} label="JSON in the string" />
      {selected && (
        <div class="inspector-inner">
          <Value document={tree.document} node={selected} />
        </div>
      )}
    </>
  );
}

/** Reads in pieces, so that the page never holds the whole string. */
async function unescaped(
  document: JsonDocument,
  string: Span,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let skipBytes = 0; ; skipBytes += PIECE_BYTES) {
    onProgress(skipBytes / (string.end - string.start));
    const { text, truncated } = await document.string(string, { skipBytes, maxBytes: PIECE_BYTES, signal });
    pieces.push(new Blob([text]));
    if (!truncated) return new Blob(pieces);
  }
}
