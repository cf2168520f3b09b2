// A schema's JSON as a tree that knows where each value is written, and keeps numbers as they are spelt.
import { kindStartingWith, type NodeKind } from '../../document/node.ts';
import { unescapeString } from '../../document/strings.ts';
import { stringEnd } from '../../patch/shared/json-text.ts';
import { pointerTo } from '../../patch/shared/pointer.ts';
import { SchemaError } from './schema-error.ts';
import type { SchemaFile } from './types.ts';

export interface Written {
  readonly file: SchemaFile;
  readonly pointer: string;
  readonly kind: NodeKind;
  readonly start: number;
  end: number;
  /** An array's are under their positions. */
  readonly children: Map<string, Written>;
}

export const textOf = ({ file, start, end }: Written) => file.text.slice(start, end);

export const stringOf = (value?: Written) => (value?.kind === 'string' ? unescapeString(textOf(value)) : undefined);

export function faultAt({ file, start, pointer }: Written, cause: string, missing?: string): SchemaError {
  const lines = file.text.slice(0, start).split('\n');
  const place = { file: file.name, line: lines.length, column: [...(lines.at(-1) ?? '')].length + 1, pointer };
  return new SchemaError({ ...place, cause, ...(missing !== undefined && { missing }) });
}

/** The text must be one valid value. */
export function parseSchemaText(file: SchemaFile): Written {
  const { text } = file;
  const token = /["[\]{}]|[^\s,:[\]{}]+/g;
  const open: Written[] = [];
  let key: string | undefined;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { 0: first, index: start } = match;
    if (first === '"') token.lastIndex = stringEnd(text, start);
    const [parent, end] = [open.at(-1), token.lastIndex];
    if (parent && (first === ']' || first === '}')) {
      parent.end = end;
      open.pop();
      if (open.length === 0) return parent;
    } else if (parent?.kind === 'object' && key === undefined) {
      key = unescapeString(text.slice(start, end));
    } else {
      const step = key ?? String(parent?.children.size);
      const pointer = parent ? pointerTo(parent.pointer, step) : '';
      const value: Written = {
        file,
        pointer,
        kind: kindStartingWith(first.charAt(0)),
        start,
        end,
        children: new Map(),
      };
      parent?.children.set(step, value);
      key = undefined;
      if (first === '[' || first === '{') open.push(value);
      else if (!parent) return value;
    }
  }
  throw new SchemaError({ file: file.name, line: 1, column: 1, pointer: '', cause: 'The schema is not JSON.' });
}
