// What the benchmark asks of each shape of document, in jq and in SQL.
import type { BenchDocument, Shape } from './documents.ts';

interface Subject {
  /** Text that stands at most once in a record, so that a count of lines is a count of matches. */
  readonly needle: string;
  readonly condition: { readonly jq: string; readonly sql: string };
  readonly groupField: string;
  /** Spares DuckDB the guessing, and the fields that are not asked for. */
  readonly columns: string;
  /** The fields to profile. DuckDB does not look inside a struct, so those are spread. */
  readonly profiled?: string;
}

const SUBJECTS: Record<Shape, Subject> = {
  dense: {
    needle: '/02/14 08:',
    condition: { jq: '.delay > 60 and .origin == "LAX"', sql: "delay > 60 AND origin = 'LAX'" },
    groupField: 'origin',
    columns: "{id: 'BIGINT', delay: 'BIGINT', origin: 'VARCHAR'}",
    profiled: '*',
  },
  nested: {
    needle: 'quarry blast',
    condition: { jq: '.properties.mag > 4.5', sql: 'properties.mag > 4.5' },
    groupField: 'properties.net',
    columns: "{id: 'VARCHAR', properties: 'STRUCT(mag DOUBLE, net VARCHAR)'}",
    profiled: 'type, id, unnest(properties), unnest(geometry)',
  },
  deep: {
    needle: 'api.HTML',
    condition: { jq: '.rank > 450', sql: 'rank > 450' },
    groupField: 'area',
    columns: "{id: 'VARCHAR', area: 'VARCHAR', rank: 'BIGINT'}",
  },
};

export interface Question {
  readonly name: string;
  readonly lode: { readonly program: string; readonly slurp: boolean };
  /** The arguments of the form that native jq runs fastest. */
  readonly jq: string[];
  /** Undefined where the document is no table. */
  readonly sql?: string;
}

export const needleIn = ({ shape }: BenchDocument) => SUBJECTS[shape].needle;

const isTable = ({ shape, layout }: BenchDocument) => shape !== 'deep' || layout === 'jsonl';

function table({ path, layout }: BenchDocument, options = ''): string {
  const format = layout === 'json' ? 'array' : 'newline_delimited';
  return `read_json('${path.replaceAll("'", "''")}', format = '${format}'${options})`;
}

/** The ids of the records that meet a condition. */
export function filterOf(document: BenchDocument): Question {
  const { condition, columns } = SUBJECTS[document.shape];
  const program = `${document.layout === 'json' ? '.[] | ' : ''}select(${condition.jq}) | .id`;
  const sql = `SELECT id FROM ${table(document, `, columns = ${columns}`)} WHERE ${condition.sql}`;
  return { name: 'filter', lode: { program, slurp: false }, jq: [program], sql: isTable(document) ? sql : undefined };
}

/** Each value of a field, in order, with its count. */
export function groupOf(document: BenchDocument): Question {
  const { groupField: field, columns } = SUBJECTS[document.shape];
  const slurp = document.layout === 'jsonl';
  const program = `${isTable(document) ? '' : '[.[]] | '}group_by(.${field})[] | [.[0].${field}, length]`;
  const tally = `reduce ${slurp ? 'inputs' : 'input[]'} as $r ({}; .[$r.${field}] += 1)`;
  const sql = `SELECT ${field}, count(*) FROM ${table(document, `, columns = ${columns}`)} GROUP BY 1 ORDER BY 1`;
  return {
    name: 'group',
    lode: { program, slurp },
    jq: ['--null-input', `${tally} | to_entries | sort_by(.key)[] | [.key, .value]`],
    sql: isTable(document) ? sql : undefined,
  };
}

export function summaryOf(document: BenchDocument): string | undefined {
  const { profiled } = SUBJECTS[document.shape];
  return profiled && `SUMMARIZE SELECT ${profiled} FROM ${table(document)}`;
}
