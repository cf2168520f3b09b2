// One change in each format, as the text around its values.
import { visible } from '../../../common/visible-text.ts';
import { formatPath } from '../../document/path-syntax.ts';
import type { Format, Paths } from './frame.ts';

export type Operation = 'add' | 'remove' | 'replace';

export interface Change {
  readonly op: Operation;
  readonly paths: Paths;
  readonly key: string | undefined;
}

/** Texts, and between them the sides whose values go there. */
export type Template = readonly (string | { readonly side: 'old' | 'new' })[];

const OLD_VALUE = { side: 'old' } as const;
const NEW_VALUE = { side: 'new' } as const;
const SIGNS = { add: '+', remove: '-', replace: '~' };

/** A removed value has a path only in the old document. */
const pathOf = ({ op, paths }: Change) => (op === 'remove' ? paths.old : paths.new);

const TEMPLATES: Record<Format, (change: Change) => Template> = {
  text(change) {
    const { op, key } = change;
    const head = visible(`${SIGNS[op]} ${formatPath(pathOf(change))}${key ? ` (key ${key})` : ''}: `);
    if (op === 'replace') return [head, OLD_VALUE, ' → ', NEW_VALUE, '\n'];
    return [head, op === 'add' ? NEW_VALUE : OLD_VALUE, '\n'];
  },
  jsonl(change) {
    const { op, key } = change;
    const head = `{"op":"${op}","path":${JSON.stringify(pathOf(change))}`;
    const tail = key ? `,"key":${key}}\n` : '}\n';
    if (op === 'replace') return [`${head},"old":`, OLD_VALUE, ',"new":', NEW_VALUE, tail];
    return op === 'add' ? [`${head},"new":`, NEW_VALUE, tail] : [`${head},"old":`, OLD_VALUE, tail];
  },
  // Every operation comes after a comma.
  patch({ op, paths }) {
    const head = `,\n  {"op":"${op}","path":${JSON.stringify(formatPath(paths.patched, 'pointer'))}`;
    return op === 'remove' ? [`${head}}`] : [`${head},"value":`, NEW_VALUE, '}'];
  },
};

export const templateOf = (format: Format, change: Change) => TEMPLATES[format](change);
