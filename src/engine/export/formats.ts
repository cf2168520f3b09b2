/** A format's name is also its file extension. */
export const FORMATS = {
  jsonl: { label: 'JSON Lines', mediaType: 'application/jsonl' },
  json: { label: 'JSON', mediaType: 'application/json' },
  csv: { label: 'CSV', mediaType: 'text/csv' },
  tsv: { label: 'TSV', mediaType: 'text/tab-separated-values' },
  parquet: { label: 'Parquet', mediaType: 'application/vnd.apache.parquet' },
} as const;

export type Format = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

export const isDelimited = (format: Format) => format === 'csv' || format === 'tsv';

export const hasColumns = (format: Format) => isDelimited(format) || format === 'parquet';
