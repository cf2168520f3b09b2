import type { ComponentChildren } from 'preact';
import type { Line } from '../../app/compare/lines.ts';
import { app } from '../../app/instance.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { formatCount } from '../../common/format.ts';
import { hasOuterSpace } from '../../common/visible-text.ts';
import type { ChangeRow, RowSide, SideName } from '../../engine/compare/shared/types.ts';
import type { NodeKind, Path } from '../../engine/document/node.ts';

const NOUNS: Partial<Record<NodeKind, string>> = { array: 'item', object: 'key' };

/** What a screen reader hears before each side. */
const WORDS: Record<ChangeRow['is'], Partial<Record<SideName, string>>> = {
  inside: { old: 'Changes in', new: 'now' },
  add: { new: 'Added' },
  remove: { old: 'Removed' },
  replace: { old: 'Changed from', new: 'to' },
};

export function LineView({ line }: { line: Line }) {
  if (line.is === 'same') {
    return (
      <span class="compare-cell compare-fold">
        <span class="compare-sign" />
        {formatCount(line.count, `unchanged ${NOUNS[line.parent.kind] ?? 'record'}`)}
      </span>
    );
  }
  if (line.is === 'unchanged') {
    return (
      <span class="compare-cell">
        <span class="compare-sign" />
        <Label path={line.path} />{' '}
        <span class={`truncate json-${line.node.kind}`}>{app.spelling.ofJson(line.node.preview)}</span>
      </span>
    );
  }
  return (
    <>
      <Cell row={line} name="old" /> <Cell row={line} name="new" />
    </>
  );
}

function Cell({ row, name }: { row: ChangeRow; name: SideName }) {
  const side = row[name];
  if (!side) return <span class="compare-cell" data-side="none" />;
  const isInside = row.is === 'inside';
  return (
    <span class="compare-cell" data-side={isInside ? undefined : name}>
      <span class="compare-sign" aria-hidden="true">
        {!isInside && (name === 'old' ? '−' : '+')}
      </span>
      <span class="visually-hidden">{WORDS[row.is][name]} </span>
      <Label path={side.path} /> {row.key && <span class="compare-key truncate">{app.spelling.ofJson(row.key)}</span>}{' '}
      <span class={`compare-value json-${side.kind}`}>
        <Parts side={side} isMarked={row.is === 'replace'} />
      </span>
    </span>
  );
}

function Label({ path }: { path: Path }) {
  const step = path.at(-1);
  if (step === undefined) return null;
  const label = labelOf(step);
  return (
    <span
      class={typeof step === 'number' ? 'compare-index' : 'compare-label truncate'}
      data-spaced={hasOuterSpace(label)}
    >
      {label}
    </span>
  );
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** A value that changed as a whole needs no mark. */
export function Parts({ side: { parts }, isMarked }: { side: RowSide; isMarked: boolean }) {
  const texts = parts.map(({ text }) => app.spelling.ofJson(text));
  const tagged = (wrap: (text: string) => ComponentChildren) =>
    texts.map((text, at) => {
      const Tag = parts[at]?.isChanged && isMarked && parts.length > 1 ? 'mark' : 'span';
      return <Tag key={at}>{wrap(text)}</Tag>;
    });
  // Parts in boxes of their own would stand from left to right, whatever their script.
  if (texts.some((text) => RIGHT_TO_LEFT.test(text))) return <bdi dir="ltr">{tagged((text) => text)}</bdi>;
  return (
    <>
      {tagged((text) => (
        <bdi dir="ltr">{text}</bdi>
      ))}
    </>
  );
}
