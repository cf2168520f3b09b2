import { useMemo, useRef } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { describeChildren, labelOf } from '../../app/selection/describe-node.ts';
import { seemsToHoldJson } from '../../app/strings/json-in-string.ts';
import type { ViolationMark } from '../../app/validate/violation-marks.ts';
import { formatBytes } from '../../common/format.ts';
import { hasOuterSpace } from '../../common/visible-text.ts';
import { isContainer, type Row } from '../../engine/document/node.ts';
import type { ChangeMark } from '../../engine/edit/change-mark.ts';
import { Marked } from '../kit/marked.tsx';
import { ContainerPreview } from './container-preview.tsx';

/** Past this, the preview is cut, and the size says by how much. */
const LONG_SCALAR_BYTES = 200;

const MARKS = { changed: 'changed', moved: 'moved', inside: 'changed inside' };

interface TreeRowProps {
  id: string;
  row: Row;
  level: number;
  indent: number;
  /** -1 while the container is still being indexed. */
  siblings: number;
  open: boolean;
  selected: boolean;
  /** The root, which has no key. */
  bare?: boolean;
  mark?: ChangeMark;
  violation?: ViolationMark;
  /** It is being scrolled past. Colours take time to draw, so a new row gets them when the scrolling slows. */
  isPassing?: boolean;
}

/** The tree renders on every scroll and as the index grows, and most of its rows are then as they were. */
export function TreeRow({ isPassing, ...props }: TreeRowProps) {
  const hasColours = useRef(false);
  hasColours.current ||= !isPassing;
  return useMemo(
    () => drawRow(props, hasColours.current),
    [...Object.values(props), hasColours.current, app.spelling.isAsWritten.value],
  );
}

function drawRow(props: TreeRowProps, hasColours: boolean) {
  const { id, row, level, indent, siblings, open, selected, bare, mark, violation } = props;
  const container = isContainer(row.kind);
  const bytes = row.end - row.start;
  const holdsJson = seemsToHoldJson(row);
  const label = labelOf(app.spelling.choose(row.key ?? row.index, row.writtenKey));
  const text = open ? '' : app.spelling.ofJson(row.preview);
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus, and names its row by aria-activedescendant
    <div
      id={id}
      class="tree-row"
      role="treeitem"
      aria-level={level}
      aria-posinset={row.index + 1}
      aria-setsize={siblings}
      aria-expanded={row.childCount > 0 || holdsJson ? open : undefined}
      aria-selected={selected}
      aria-description={[mark && MARKS[mark], violation?.description].filter(Boolean).join(', ') || undefined}
      data-mark={mark}
      style={{ '--indent': indent }}
    >
      <span class="tree-twisty" />
      {!bare && (
        <span class={row.key === undefined ? 'tree-index' : 'tree-key truncate'} data-spaced={hasOuterSpace(label)}>
          {row.key === undefined ? label : <Marked text={label} by={app.search.marksIn.key} />}
        </span>
      )}{' '}
      {row.repeatedKey && <span class="badge tree-flag">repeated key</span>}{' '}
      {holdsJson && open && <span class="badge">JSON in a string</span>}
      <span class={`tree-value truncate json-${row.kind}`}>
        {!open &&
          (container && hasColours ? (
            <ContainerPreview text={text} />
          ) : (
            <Marked text={text} by={app.search.marksIn[container ? 'preview' : 'value']} />
          ))}
      </span>{' '}
      {violation && (
        <span class="violation-mark" aria-hidden="true" data-cause={violation.cause} data-flag={violation.flag} />
      )}
      {container && <span class="tree-count">{describeChildren(row)}</span>}{' '}
      {(container || bytes > LONG_SCALAR_BYTES) && <span class="tree-size">{formatBytes(bytes)}</span>}
    </div>
  );
}

/** Holds the place of a row that is being read. */
export function PendingRow({ indent }: { indent: number }) {
  return <div class="tree-row tree-pending" style={{ '--indent': indent }} />;
}
