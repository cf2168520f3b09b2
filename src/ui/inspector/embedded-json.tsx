import type { FunctionComponent } from 'preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { openEmbeddedTree } from '../../app/tree/embedded-tree.ts';
import { visible } from '../../common/visible-text.ts';
import { Banner } from '../kit/banner.tsx';
import { Progress } from '../kit/progress.tsx';
import { useAsync } from '../kit/use-async.ts';
import { Tree } from '../tree/tree.tsx';
import type { ValueProps } from './json-text.tsx';

/** JSON that is held in a string, as a tree of its own. `Value` shows what is selected in it. */
export function EmbeddedJson({ document, node, Value }: ValueProps & { Value: FunctionComponent<ValueProps> }) {
  const [progress, setProgress] = useState<number>();
  const { value: tree, error } = useAsync(
    (signal) => openEmbeddedTree(app, { document, string: node }, { signal, onProgress: setProgress }),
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
          <Value document={tree.rows.documentOf(selected)} node={selected} />
        </div>
      )}
    </>
  );
}
