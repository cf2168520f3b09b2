import type { ComponentType } from 'preact';
import { type Line, nodeAt } from '../../app/compare/lines.ts';
import { SIDE_NAMES } from '../../app/compare/request.ts';
import type { Pair } from '../../app/compare/run.ts';
import type { ComparisonSession } from '../../app/compare/session.ts';
import { visible } from '../../common/visible-text.ts';
import type { RowSide, SameRow, SideName } from '../../engine/compare/shared/types.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { useAsync } from '../kit/use-async.ts';
import { Parts } from './line-view.tsx';
import { SIDE_TITLES } from './sides-bar.tsx';

/** Shows the whole of a value. */
export type ValueView = ComponentType<{ document: JsonDocument; node: JsonNode }>;

const TITLES = {
  add: 'Added',
  remove: 'Removed',
  replace: 'Changed',
  inside: 'Changed inside',
  unchanged: 'Unchanged',
};

/** In a value that is no longer, the change is seen without marks. */
const SHORT_BYTES = 40;

interface Props {
  session: ComparisonSession;
  pair: Pair;
  Value: ValueView;
}

export function ValueDialog({ line, onClose, ...props }: Props & { line: Exclude<Line, SameRow>; onClose(): void }) {
  const sides: Partial<Record<SideName, RowSide>> =
    line.is === 'unchanged' ? { old: { ...line.node, path: line.path, parts: [] } } : line;
  return (
    <Dialog title={TITLES[line.is]} wide onClose={onClose}>
      <div class="compare-values">
        {SIDE_NAMES.map((name) => sides[name] && <WholeValue key={name} {...props} name={name} side={sides[name]} />)}
      </div>
    </Dialog>
  );
}

function WholeValue({ session, pair, Value, name, side }: Props & { name: SideName; side: RowSide }) {
  const document = pair[name];
  const { value: node, error } = useAsync(() => nodeAt(document, side), [document, side.start]);
  return (
    <section aria-label={SIDE_TITLES[name]}>
      <div class="toolbar">
        <h3>{SIDE_TITLES[name]}</h3>
        <code class="muted spacer">{visible(formatPath(side.path, 'jq'))}</code>
        {!session.sides.value[name]?.isPrevious && (
          <Button variant="quiet" onClick={() => session.reveal(name, side)}>
            Show in the tree
          </Button>
        )}
      </div>
      {side.parts.length > 1 && side.end - side.start > SHORT_BYTES && (
        <p class="mono compare-excerpt" data-side={name}>
          <Parts side={side} isMarked />
        </p>
      )}
      {error && <Banner tone="error">{error}</Banner>}
      {node && <Value document={document} node={node} />}
    </section>
  );
}
