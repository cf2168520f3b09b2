import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { ReadOptions } from '../document/json-document.ts';
import { LIMITS, mebibytes } from '../document/limits.ts';
import { unescapeString, withoutSplitPair } from '../document/strings.ts';
import { checkValue } from '../edit/check-value.ts';
import type { EditedDocument } from '../edit/edited-document.ts';
import { EditError } from '../edit/shared/edit-error.ts';
import { readSpan } from '../source/read.ts';
import type { Source } from '../source/source.ts';
import { membersOf, partsOf } from './shared/json-text.ts';
import { PatchError } from './shared/patch-error.ts';
import { pointerOf, stepsOfPointer } from './shared/pointer.ts';

export type Steps = readonly string[];

export type PatchOperation = { readonly index: number; readonly path: Steps } & (
  | { readonly op: 'add' | 'replace' | 'test'; readonly json: string }
  | { readonly op: 'move' | 'copy'; readonly from: Steps }
  | { readonly op: 'remove' }
);

const SHOWN_CHARACTERS = 100;

/** Somebody's text, short and harmless. */
export function shown(text: string): string {
  return visible(text.length > SHOWN_CHARACTERS ? `${withoutSplitPair(text.slice(0, SHOWN_CHARACTERS))}…` : text);
}

export const quoted = (text: string) => `"${shown(text)}"`;

export function failureOf(operation: PatchOperation, cause: string): PatchError {
  const { index, op, path } = operation;
  const from = 'from' in operation ? ` ${quoted(pointerOf(operation.from))} to` : '';
  const name = `Operation ${formatCount(index + 1)} (${op}${from} ${quoted(pointerOf(path))})`;
  return new PatchError(`${name} failed. ${cause}`, index);
}

function readOperation(text: string, index: number): PatchOperation {
  const malformed = (cause: string) => new PatchError(`Operation ${formatCount(index + 1)} ${cause}`, index);
  if (!text.startsWith('{')) throw malformed('is not an object.');
  const members = membersOf(text);

  function member(name: string): string {
    const [found, another] = members.filter(({ key }) => key === name);
    if (!found || another) throw malformed(`has ${found ? 'more than one' : 'no'} "${name}".`);
    return found.json;
  }

  function pointer(name: string): Steps {
    const json = member(name);
    const steps = json.startsWith('"') && stepsOfPointer(unescapeString(json));
    if (steps) return steps;
    const advice = 'Write one like "/users/0/name", with ~0 for ~ and ~1 for / in a key.';
    throw malformed(`has ${shown(json)} as its "${name}", which is not a JSON Pointer. ${advice}`);
  }

  const json = member('op');
  const op = json.startsWith('"') && unescapeString(json);
  if (op === 'remove') return { index, op, path: pointer('path') };
  if (op === 'move' || op === 'copy') return { index, op, path: pointer('path'), from: pointer('from') };
  if (op === 'add' || op === 'replace' || op === 'test') {
    return { index, op, path: pointer('path'), json: member('value') };
  }
  throw malformed(`has ${shown(json)} as its "op". Give add, remove, replace, move, copy or test.`);
}

function decode(bytes: Uint8Array): string {
  // PowerShell writes UTF-16 with a byte-order mark.
  const encoding = { 255: 'utf-16le', 254: 'utf-16be' }[bytes[0] ?? 0] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new PatchError('The patch is not text in UTF-8.');
  }
}

function notJson(text: string, { message, at }: EditError): PatchError {
  const lines = text.slice(0, at).split('\n');
  const place = ` at line ${formatCount(lines.length)}, column ${formatCount([...(lines.at(-1) ?? '')].length + 1)}`;
  return new PatchError(`The patch is not JSON${at === undefined ? '' : place}. ${visible(message)}`);
}

/** Rejects with a `PatchError` unless all of the patch is well formed. Its values stay text. */
export async function readPatch(document: EditedDocument, patch: Source, options?: ReadOptions) {
  if (patch.size > LIMITS.editBytes) {
    const sizes = `${mebibytes(patch.size)}, and the limit is ${mebibytes(LIMITS.editBytes)}`;
    throw new PatchError(`The patch is ${sizes}. Split it into several.`);
  }
  const text = decode(await readSpan(patch, { start: 0, end: patch.size }));
  const json = text.trim();
  if (!json.startsWith('[')) {
    const example = '[{"op": "remove", "path": "/a"}]';
    throw new PatchError(
      `The patch is ${json ? 'not an array' : 'empty'}. Write a list of operations, like ${example}.`,
    );
  }
  await checkValue(document, text, options).catch((error) => {
    throw error instanceof EditError ? notJson(text, error) : error;
  });
  const texts = partsOf(json);
  if (texts.length > LIMITS.patchOperations) {
    const counts = `${formatCount(texts.length)} operations, and the limit is ${formatCount(LIMITS.patchOperations)}`;
    throw new PatchError(`The patch has ${counts}. Split it into several.`);
  }
  return texts.map(readOperation);
}
