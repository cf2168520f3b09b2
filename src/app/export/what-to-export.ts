import { formatBytes, formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { pathOf } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import type { Engine } from '../../engine/engine.ts';
import { exportLines, exportNode } from '../../engine/export/export-node.ts';
import { type Format, hasColumns } from '../../engine/export/formats.ts';
import { type Chunks, type ExportOptions, isList } from '../../engine/export/job.ts';
import { sizeOf } from '../../engine/source/source.ts';
import { namedForFile } from '../../engine/table/shared/column-names.ts';
import { FILE, inEntry, isSameColumn } from '../../engine/table/shared/column-path.ts';
import type { Column } from '../../engine/table/shared/types.ts';
import type { Located } from '../selection/located-node.ts';
import { locate } from '../selection/located-node.ts';
import { type CurrentTable, isPlain } from '../table/tables.ts';
import type { ExportContext } from './exports.ts';

/** Something that can be exported. */
export interface Subject {
  readonly label: string;
  /** Its size, and what the format makes of it. */
  describe(format: Format): string;
  /** What the file's name says of it, after the document's. */
  readonly suffix?: string;
  /** It is made of records, and so suits every format. */
  readonly hasRecords: boolean;
  /** Why it cannot be exported yet. */
  readonly obstacle?: string;
  write(options: ExportOptions): Chunks;
}

/** The share of a table's export that finding its rows takes. */
const FINDING_ROWS = 0.4;

function nodeSubject(engine: Engine, title: string, { document, trail, node: found }: Located): Subject {
  const node = document.refresh(found);
  const size = formatBytes(sizeOf(node));
  return {
    label: trail.length > 0 ? `${title} ${visible(formatPath(pathOf(trail)))}` : title,
    describe(format) {
      if (isList(node)) return `${formatCount(node.childCount, 'record')}, ${size}.`;
      const asRow = hasColumns(format) && node.kind === 'object';
      return asRow ? `One row, ${size}. For a row for each member, export from the table.` : `One value, ${size}.`;
    },
    suffix: pathOf(trail).slice(-2).join('-'),
    hasRecords: isList(node),
    write: (options) => exportNode(engine, document, node, { ...options, table: isList(node) }),
  };
}

/** The columns, as they are found in `{key, value}` lines. */
const inEntries = (columns: readonly Column[]) =>
  namedForFile(columns).map(({ name, path }) => ({ name, path: inEntry(path) }));

function tableSubject(engine: Engine, { records, spec, view, columns, columnsComplete }: CurrentTable): Subject {
  const withKeys = records.node.kind === 'object' && !spec.group;
  const rows = formatCount(view.rowCount, 'row');
  return {
    label: 'Table, as filtered and sorted',
    describe(format) {
      if (hasColumns(format)) return `${rows}, ${formatCount(columns.length, 'column')}.`;
      return withKeys ? `${rows}, each as its key and its whole value.` : `${rows}, each as its whole record.`;
    },
    suffix: 'table',
    hasRecords: true,
    obstacle: view.complete && columnsComplete ? undefined : 'The table has not found all its rows and columns yet.',
    write(options) {
      const { format, signal, onProgress } = options;
      const header = spec.header !== undefined;
      const withFiles = hasColumns(format) && columns.some(({ path }) => isSameColumn(path, FILE));
      const isReadInPlace = isPlain(spec) && !withFiles && (hasColumns(format) || !(withKeys || header));
      if (isReadInPlace)
        return exportNode(engine, records.document, records.node, { ...options, columns, header, table: true });
      const share = format === 'jsonl' ? 1 : FINDING_ROWS;
      const lines = view.jsonLines({ signal, withFiles, onProgress: (fraction) => onProgress?.(share * fraction) });
      return exportLines(engine, lines, {
        ...options,
        columns: withKeys || withFiles ? inEntries(columns) : columns,
        onProgress: (fraction) => onProgress?.(share + (1 - share) * fraction),
      });
    },
  };
}

/** What can be exported from the screen as it is, the likeliest first. `records` are those around the selection. */
export function subjectsOn(
  { engine, shown, selection, tables }: ExportContext,
  records: Located | undefined,
): Subject[] {
  const document = shown.growing.value?.document;
  if (!document) return [];
  const selected = selection.current.value;
  const table = tables.current.value;
  const hasOwnRecords = records && records.node.kind === 'array' && records.trail.length > 0;
  const isOwnSelection = selected && selected.trail.length > 0 && selected.node.start !== records?.node.start;
  return [
    table && tableSubject(engine, table),
    nodeSubject(engine, shown.isResult.value ? 'Whole result' : 'Whole document', locate(document, [])),
    hasOwnRecords && nodeSubject(engine, 'Records at', records),
    (isOwnSelection || (selected?.trail.length && !hasOwnRecords)) && nodeSubject(engine, 'Selected node', selected),
  ].filter((subject) => typeof subject === 'object');
}
