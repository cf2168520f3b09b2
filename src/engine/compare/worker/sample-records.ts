// What the first records of a list can tell about all of them.
import type { Batch, Path } from '../../document/node.ts';
import { formatPath } from '../../document/path-syntax.ts';
import { decodeText } from '../../document/strings.ts';
import { membersOf, partsOf, stringEnd } from '../../patch/shared/json-text.ts';
import { readSpan } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import type { Pattern } from '../shared/rules.ts';

export interface Sample {
  readonly source: Source;
  readonly batch: Batch;
}

const MOST_RECORDS = 2000;
const DEEPEST_KEY = 3;
const LONGEST_KEY = 200;
/** The share of the records that must have a field, and a value in it of their own. */
const NEARLY_ALL = 0.95;
const KEYS_SUGGESTED = 3;

/** From the best. */
const KEY_NAMES = [
  /^([_$@]?id|uu?id|guid|\$oid|pk)$/i,
  /([_\-. ]id|[a-z]I[dD]|uuid)$|^(key|sku|slug)$/,
  /key|code|name|email|url|number/i,
];

/** The values that stand in a text one after another, with commas between them or without. */
function valuesOf(text: string): string[] {
  const token = /["[\]{}]|[^\s"[\]{},]+/g;
  const values: string[] = [];
  let [start, depth] = [0, 0];
  for (let match = token.exec(text); match && values.length < MOST_RECORDS; match = token.exec(text)) {
    const [found] = match;
    if (depth === 0) start = match.index;
    if (found === '"') token.lastIndex = stringEnd(text, match.index);
    else if (found === '[' || found === '{') depth++;
    else if (found === ']' || found === '}') depth--;
    if (depth === 0) values.push(text.slice(start, token.lastIndex));
  }
  return values;
}

async function readRecords({ source, batch }: Sample): Promise<string[]> {
  const text = decodeText(await readSpan(source, batch));
  const records = batch.kind === 'object' ? membersOf(`{${text}}`).map(({ json }) => json) : valuesOf(text);
  return records.slice(0, MOST_RECORDS);
}

function childrenOf(json: string): (readonly [string | number, string])[] {
  if (json[0] === '{') return membersOf(json).map(({ key, json }) => [key, json]);
  return json[0] === '[' ? [...partsOf(json).entries()] : [];
}

function hasPath(json: string, [step, ...rest]: Pattern): boolean {
  return step === undefined || childrenOf(json).some(([own, child]) => (step ?? own) === own && hasPath(child, rest));
}

/** For each pattern, whether some record has it. */
export async function findInRecords({ sample, patterns }: { sample: Sample; patterns: readonly Pattern[] }) {
  const records = await readRecords(sample);
  return patterns.map((pattern) => records.some((record) => hasPath(record, pattern)));
}

/** The strings and whole numbers that stand in no list, by their paths. */
function collectValues(
  json: string,
  path: Path,
  fields: Map<string, { name: string; depth: number; values: Set<string> }>,
) {
  if (json[0] === '{' || (json[0] === '[' && path.length === 0)) {
    if (path.length < DEEPEST_KEY)
      for (const [step, child] of childrenOf(json)) collectValues(child, [...path, step], fields);
  } else if (path.length > 0 && json.length <= LONGEST_KEY && /^("|-?\d+$)/.test(json)) {
    const text = formatPath(path);
    const field = fields.get(text) ?? { name: String(path.at(-1)), depth: path.length, values: new Set() };
    field.values.add(json);
    fields.set(text, field);
  }
}

/** The paths of fields that tell nearly all records of every sample apart, the likeliest key first. */
export async function findKeys(samples: readonly Sample[]): Promise<string[]> {
  const sides = [];
  for (const sample of samples) {
    const records = await readRecords(sample);
    const fields: Parameters<typeof collectValues>[2] = new Map();
    for (const record of records) collectValues(record, [], fields);
    sides.push(new Map([...fields].filter(([, { values }]) => values.size >= NEARLY_ALL * records.length)));
  }
  const [first = new Map<string, never>(), ...others] = sides;
  const rankOf = (name: string) => [...KEY_NAMES, /^/].findIndex((pattern) => pattern.test(name));
  const ranked = [...first].flatMap(([path, { name, depth, values }]) => {
    const theirs = others.map((side) => side.get(path)?.values);
    if (theirs.includes(undefined)) return [];
    const shared = [...values].filter((value) => theirs.every((own) => own?.has(value))).length / values.size;
    return [{ path, rank: rankOf(name) + 1.5 * (depth - 1), shared }];
  });
  // A field whose values all differ between the documents, though those of another do not, is a time or the like.
  const mostShared = Math.max(0, ...ranked.map(({ shared }) => shared));
  return ranked
    .filter(({ shared }) => shared >= mostShared / 2 || mostShared < 0.1)
    .sort((a, b) => a.rank - b.rank || b.shared - a.shared)
    .slice(0, KEYS_SUGGESTED)
    .map(({ path }) => path);
}
