import { isBinary } from './signatures.ts';

export const YAML = 'This is YAML, not JSON.';

const SAMPLED_LINES = 50;
const DELIMITERS = { ',': 'CSV', ';': 'CSV', '\t': 'TSV' };

/** These are told by how they start, whatever follows. */
const LANGUAGES: [RegExp, string][] = [
  [
    /^(<\?xml[^>]*>\s*)?(<!--((?!-->).)*-->\s*)*<(!doctype\s+html|html|head|body|title|meta|script|div|h1|br|p)\b/is,
    'This is an HTML page, not JSON. It may be a sign-in or error page that was saved in place of the data.',
  ],
  [/^<(\?xml|!--|!doctype|[a-z_][\w:.-]*[\s>/])/i, 'This is XML, not JSON.'],
  [
    /^[[(\s]*(OrderedDict|defaultdict)\(|^b'[[{]/,
    'This is a Python object that Lode cannot read. Write it with json.dump().',
  ],
  [/^\{\\rtf/, 'This is rich text (RTF), not JSON. Save it as plain text.'],
  [/^version https:\/\/git-lfs/, 'This is a Git LFS pointer, not the file itself. Fetch that with git lfs pull.'],
];

/** Most lines of a table have the same number of delimiters outside quotes. */
function tableFormat(lines: readonly string[]): string | undefined {
  const bare = lines.map((line) => line.replaceAll(/"[^"]*"/g, ''));
  for (const [delimiter, format] of Object.entries(DELIMITERS)) {
    const counts = bare.map((line) => line.split(delimiter).length);
    const median = counts.toSorted((a, b) => a - b)[counts.length >> 1] ?? 0;
    const agreeing = counts.filter((count) => count === median).length;
    if (median > 1 && agreeing > 1 && agreeing > counts.length / 2) return format;
  }
  return undefined;
}

export function nameLanguage(text: string): string | undefined {
  const start = text.slice(0, 1024);
  return LANGUAGES.find(([pattern]) => pattern.test(start))?.[1];
}

/** A refusal that names what the text is, unless it may be one JSON value or several, perhaps after some noise. */
export function nameText(text: string, lines: readonly string[]): string | undefined {
  if (/^[[{]/.test(text)) return undefined;
  if (isBinary(text)) return 'This is a binary file, not JSON.';
  const sample = lines.slice(0, SAMPLED_LINES);
  const table = tableFormat(sample);
  if (/^(\{\s*["}]|\[\s*["{[\]]|[[{]\r?$)/m.test(text)) return undefined;
  if (table) return `This is a ${table} table, not JSON.`;
  if (/^("|\/\*|(-?\d\S*|true|false|null|NaN|-?Infinity)\s*$)/.test(text)) return undefined;
  const yamlLines = sample.filter((line) => /^(---$|- |#|[\w.-]+:( |$))/.test(line));
  if (yamlLines.length > Math.max(1, sample.length / 2)) return YAML;
  return `This is plain text, not JSON. It starts with “${[...(sample[0] ?? '').slice(0, 80)].slice(0, 40).join('')}”.`;
}
