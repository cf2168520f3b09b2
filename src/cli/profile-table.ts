import { visible } from '../common/visible-text.ts';
import { formatPath } from '../engine/document/path-syntax.ts';
import { formatSample, formatShare, rangeOf, roundPercentile, typesOf } from '../engine/profile/describe.ts';
import type { FieldProfile, Percentile, Profile } from '../engine/profile/shared/types.ts';

const VALUE_CHARACTERS = 20;
const COMMON_VALUES = 3;
/** A longer cell pushes the rest of its row along, rather than widen every row. */
const WIDEST_COLUMN = 48;
const BLOCKS = '▁▂▃▄▅▆▇█';

const count = (number: number) => number.toLocaleString('en');
const share = (part: number, whole: number) => (part > 0 ? formatShare(part, whole) : '');

function short(text: string): string {
  const characters = [...text];
  return characters.length > VALUE_CHARACTERS + 1 ? `${characters.slice(0, VALUE_CHARACTERS).join('')}…` : text;
}

function percentile(figure: Percentile | undefined): string {
  return figure ? `${figure.estimated ? '~' : ''}${roundPercentile(figure).value}` : '';
}

function sparkline({ numbers }: FieldProfile): string {
  const counts = numbers?.histogram.map((bar) => bar.count) ?? [];
  const blockOf = (height: number) => BLOCKS[Math.ceil((BLOCKS.length * height) / Math.max(...counts)) - 1] ?? ' ';
  return counts.length > 1 ? counts.map(blockOf).join('') : '';
}

function commonValues({ common, undercount }: FieldProfile): string {
  return common
    .filter((value) => value.count > 1)
    .slice(0, COMMON_VALUES)
    .map((value) => `${short(formatSample(value))} (${undercount > 0 ? '≥' : ''}${count(value.count)})`)
    .join(', ');
}

const COLUMNS: { title: string; right?: true; cell(field: FieldProfile, profile: Profile): string }[] = [
  { title: 'FIELD', cell: ({ name }) => name },
  {
    title: 'TYPES',
    cell: (field) =>
      typesOf(field)
        .map(([type]) => type)
        .join(', '),
  },
  { title: 'MISSING', right: true, cell: (field) => share(field.missing, field.count + field.missing) },
  { title: 'NULL', right: true, cell: (field) => share(field.types.null ?? 0, field.count + field.missing) },
  {
    title: 'DISTINCT',
    right: true,
    cell: ({ distinct }) => (distinct.count > 0 ? `${distinct.estimated ? '~' : ''}${count(distinct.count)}` : ''),
  },
  { title: 'BYTES', right: true, cell: (field, profile) => share(field.bytes, profile.bytes) },
  { title: 'RANGE', cell: (field) => [...new Set(rangeOf(field))].map(short).join(' to ') },
  { title: 'MEAN', right: true, cell: ({ numbers }) => String(numbers?.mean ?? '') },
  { title: 'MEDIAN', right: true, cell: ({ numbers }) => percentile(numbers?.median) },
  { title: 'P95', right: true, cell: ({ numbers }) => percentile(numbers?.p95) },
  { title: 'P99', right: true, cell: ({ numbers }) => percentile(numbers?.p99) },
  { title: 'HISTOGRAM', cell: sparkline },
  { title: 'MOST COMMON', cell: commonValues },
];

/** A profile as text for a terminal, with a line for each field. */
export function drawProfile(profile: Profile): string {
  const { recordCount, path, bytes, fields } = profile;
  const columns = COLUMNS.map(({ title, right, cell }) => {
    const cells = [title, ...fields.map((field) => visible(cell(field, profile)))];
    const width = Math.min(WIDEST_COLUMN, Math.max(...cells.map(({ length }) => length)));
    return cells.map((text) => (right ? text.padStart(width) : text.padEnd(width)));
  });
  const rows = Array.from({ length: fields.length + 1 }, (_, row) => columns.map((cells) => cells[row]).join('  '));
  const records = `${count(recordCount)} ${recordCount === 1 ? 'record' : 'records'}`;
  const heading = `${records} at ${visible(formatPath(path))}, in ${count(bytes)} bytes`;
  return [heading, '', ...rows].map((line) => `${line.trimEnd()}\n`).join('');
}
