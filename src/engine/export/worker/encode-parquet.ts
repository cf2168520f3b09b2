import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { OUTPUT } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/types.ts';
import { decodeText, unescapeString } from '../../document/strings.ts';
import {
  type ColumnType,
  DECIMAL_DIGITS,
  emptySurvey,
  NUMBERS,
  type Survey,
  surveyNumber,
} from '../shared/parquet-types.ts';
import { type CellRequest, withCells } from './cells.ts';

type RowGroup = ParquetWriter['row_groups'][number];

interface TypedColumn {
  readonly name: string;
  readonly type: ColumnType;
}

export interface PlacedGroup {
  /** Where the group starts in the file. */
  readonly offset: number;
  /** The library's account of it, as JSON: thousands of objects would hold up the thread that passes them on. */
  readonly metadata: string;
}

const ELEMENTS = {
  boolean: { type: 'BOOLEAN' },
  int64: { type: 'INT64' },
  double: { type: 'DOUBLE' },
  decimal: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, converted_type: 'DECIMAL', precision: DECIMAL_DIGITS },
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  json: { type: 'BYTE_ARRAY', converted_type: 'JSON' },
} as const;

/** A writer that has let go of the four bytes with which it starts a file. */
function startWriter(columns: readonly TypedColumn[]) {
  const elements = columns.map(({ name, type }): SchemaElement => {
    return { name, repetition_type: 'OPTIONAL', ...ELEMENTS[type.name], ...('scale' in type && { scale: type.scale }) };
  });
  const schema = [{ name: 'root', num_children: columns.length }, ...elements];
  const bytes = new ByteWriter();
  const parquet = new ParquetWriter({ writer: bytes, schema, statistics: false, createdBy: 'Lode' });
  bytes.offset = bytes.index = 0;
  return { parquet, takeBytes: () => new Uint8Array(bytes.getBuffer()) };
}

/** Each cell as JSON, or empty. */
function cellsIn(kernel: QueryKernel, column: number, keepsNonFinite: boolean): string[] {
  kernel.exports.writeColumn(column, keepsNonFinite);
  return decodeText(kernel.buffer(OUTPUT).subarray(0, -1)).split('\n');
}

function readerOf(type: ColumnType): (json: string) => unknown {
  if (type.name !== 'decimal') {
    const boolean = (json: string) => json === 'true';
    return { boolean, int64: BigInt, double: Number, string: unescapeString, json: String }[type.name];
  }
  return (json) => {
    const [whole, fraction = ''] = json.split('.');
    return BigInt(whole + fraction.padEnd(type.scale, '0'));
  };
}

export function surveyColumns(request: CellRequest): Promise<Survey[]> {
  return withCells(request, (kernel) =>
    request.paths.map((_, column) => {
      const survey = { ...emptySurvey(), kinds: kernel.exports.kindsInColumn(column) };
      if (survey.kinds !== NUMBERS) return survey;
      for (const number of cellsIn(kernel, column, true)) if (number) surveyNumber(survey, number);
      return survey;
    }),
  );
}

/** The batch as a row group, whose offsets count from its own start. */
export function encodeRowGroup(request: CellRequest & { columns: readonly TypedColumn[] }, context: CallContext) {
  const { columns, batch } = request;
  return withCells(request, (kernel) => {
    // Told of JSON, the library would want objects and round their numbers. Only the footer needs to tell it.
    const { parquet, takeBytes } = startWriter(
      columns.map(({ name, type }) => ({ name, type: type.name === 'json' ? { name: 'string' } : type })),
    );
    // A column at a time, so that only one is ever held as JavaScript values.
    for (const [column, { name, type }] of columns.entries()) {
      const read = readerOf(type);
      const data = cellsIn(kernel, column, type.name === 'double').map((json) => (json ? read(json) : null));
      // The library's dictionary takes 0 and -0 for one value.
      const encoding = type.name === 'double' && data.some((value) => Object.is(value, -0)) ? 'PLAIN' : undefined;
      parquet.write({ columnData: [{ name, data, encoding, offsetIndex: false }], rowGroupSize: batch.count });
    }
    const bytes = takeBytes();
    const group: RowGroup = {
      columns: parquet.row_groups.flatMap((part) => part.columns),
      num_rows: BigInt(batch.count),
      total_byte_size: parquet.row_groups.reduce((sum, part) => sum + part.total_byte_size, 0n),
      total_compressed_size: BigInt(bytes.length),
    };
    context.transfer(bytes.buffer);
    return {
      bytes,
      metadata: JSON.stringify(group, (_, value) => (typeof value === 'bigint' ? Number(value) : value)),
    };
  });
}

export function encodeFooter({ columns, groups }: { columns: readonly TypedColumn[]; groups: readonly PlacedGroup[] }) {
  const { parquet, takeBytes } = startWriter(columns);
  for (const { offset, metadata } of groups) {
    // Without statistics, every number in a group's metadata is a 64-bit size, count or offset.
    const group: RowGroup = JSON.parse(metadata, (key, value) =>
      typeof value === 'number' ? BigInt(value + (key.endsWith('_offset') ? offset : 0)) : value,
    );
    parquet.row_groups.push(group);
    parquet.num_rows += group.num_rows;
  }
  parquet.finish();
  return takeBytes();
}
