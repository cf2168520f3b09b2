import { formatBytes, formatCount } from '../../common/format.ts';
import { isContainer } from '../../engine/document/node.ts';
import type { Operation } from '../../engine/edit/operations.ts';
import { EditError } from '../../engine/edit/shared/edit-error.ts';
import { sizeOf } from '../../engine/source/source.ts';
import type { Located } from '../selection/located-node.ts';
import type { Draft } from './draft.ts';

/** A text field is slow with more. */
export const MOST_TYPED_BYTES = 2 ** 19;

const parentOf = ({ document, trail }: Located) => trail.at(-2) ?? document.root;

export async function beginDraft(target: Located, purpose: Draft['purpose']): Promise<Draft> {
  const { document, node, trail } = target;
  const row = trail.at(-1);
  if (purpose === 'value') {
    if (node.kind === 'stream') throw new EditError('This document is a series of records. Select one of them.');
    if (sizeOf(node) <= MOST_TYPED_BYTES)
      return { target, purpose, text: (await document.text(node, { layout: 'pretty' })).text };
    const hint = `This value is ${formatBytes(sizeOf(node))}, too much to show here. What you write replaces all of it.`;
    return { target, purpose, text: '', hint };
  }
  if (purpose === 'key') {
    if (row?.key === undefined) throw new EditError('Only a member of an object has a key.');
    // A field cannot hold every character, so the key is edited as JSON too.
    return { target, purpose, text: `"${row.writtenKey ?? row.key}"` };
  }
  if (purpose === 'position') {
    const hint = `From 0 to ${formatCount(parentOf(target).childCount - 1)}.`;
    return { target, purpose, text: String(row?.index ?? 0), hint };
  }
  if (purpose === 'inside' || !row) {
    if (!isContainer(node.kind)) throw new EditError('Only an object or an array can take a new value.');
    return { target, purpose: 'inside', text: '', key: node.kind === 'object' ? '' : undefined };
  }
  return { target, purpose, text: '', key: parentOf(target).kind === 'object' ? '' : undefined };
}

function keyIn(text: string): string {
  if (!text.trimStart().startsWith('"')) return text;
  try {
    return JSON.parse(text);
  } catch {
    throw new EditError('Write the key as a JSON string, with both its quotes.');
  }
}

export function operationOf({ purpose, text, key, nesting = [] }: Draft): Operation {
  if (purpose === 'key') return { kind: 'rename', key: keyIn(text) };
  if (purpose === 'position') return { kind: 'move', to: /\d/.test(text) ? Number(text.replace(/[,_ ]/g, '')) : -1 };
  const json = nesting.reduceRight((inner, outer) => `{${JSON.stringify(outer)}:${inner}}`, text);
  if (purpose === 'value') return { kind: 'set', json };
  if (key === '') throw new EditError('Give the new member a key. An empty one is written "".');
  return { kind: 'insert', where: purpose, json, key: key === undefined ? undefined : keyIn(key) };
}
