// biome-ignore-all lint/a11y/useSemanticElements: a table's own layout cannot leave out rows
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its cell by aria-activedescendant
import { app } from '../../app/instance.ts';
import { paintRow, type Token } from '../../app/text/paint-row.ts';
import { TextRow } from '../../app/text/text-row.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { TextPage } from '../../engine/text/shared/text-page.ts';

/** Each is a plain value or stays the same object, so that only the rows that change are rendered again. */
interface TextLineProps {
  document: JsonDocument;
  page: TextPage;
  pageNumber: number;
  index: number;
  position: number;
  line: number | undefined;
  id: string;
  /** Set if the caret is in this row. */
  caret: number | undefined;
  /** The parts of the selected node and of the selected text that are in this row. */
  nodeStart: number;
  nodeEnd: number;
  selectedStart: number;
  selectedEnd: number;
  firstColumn: number;
  lastColumn: number;
}

function drawToken({ ink, parts }: Token) {
  const [only] = parts;
  if (parts.length === 1 && only?.shades.length === 0) {
    return ink && ink !== 'space' ? <span class={`text-${ink}`}>{only.text}</span> : only.text;
  }
  return (
    <span class={ink && `text-${ink}`}>
      {parts.map(({ text, shades }) => {
        const Part = shades.includes('match') ? 'mark' : 'span';
        return shades.length > 0 ? <Part class={shades.map((shade) => `text-${shade}`).join(' ')}>{text}</Part> : text;
      })}
    </span>
  );
}

export function TextLine({ document, page, pageNumber, index, position, line, id, caret, ...spans }: TextLineProps) {
  const row = new TextRow(page, pageNumber, index);
  const sight = { from: Math.max(0, spans.firstColumn - row.indent), to: Math.max(0, spans.lastColumn - row.indent) };
  const tokens = paintRow(row, sight, {
    document,
    caret,
    node: { start: spans.nodeStart, end: spans.nodeEnd },
    selected: { start: spans.selectedStart, end: spans.selectedEnd },
    marksIn: app.search.current.value && app.search.marksIn.preview,
  });
  const isChanged = tokens.some(({ parts }) =>
    parts.some(({ shades }) => shades.includes('changed') || shades.includes('deleted')),
  );
  return (
    <div class="text-row" role="row" aria-rowindex={position + 1} data-changed={isChanged || undefined}>
      <span class="text-gutter" data-current={caret !== undefined} role={line ? 'rowheader' : undefined}>
        {line}
      </span>
      <span
        class="text-cell"
        role="gridcell"
        id={id}
        style={row.indent ? { marginLeft: `${row.indent}ch` } : undefined}
      >
        {tokens.map(drawToken)}
      </span>
    </div>
  );
}
