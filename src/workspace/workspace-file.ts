import * as v from 'valibot';
import { savedItems } from './schema.ts';
import type { SavedItems } from './state.ts';

const FORMAT = 'lode-workspace';
const VERSION = 1;
/** Far above any real export. It keeps a large document, picked by mistake, from being parsed whole. */
const MOST_BYTES = 50e6;

const header = v.object({ format: v.literal(FORMAT), version: v.number() });

export function writeWorkspaceFile(contents: SavedItems): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...contents }, null, 2)}\n`;
}

/** Rejects, with a message for the user, unless the whole file is good. */
export async function readWorkspaceFile(file: Blob): Promise<SavedItems> {
  const contents = file.size <= MOST_BYTES ? parseJson(await file.text()) : undefined;
  if (!v.is(header, contents)) {
    throw new Error('This file is not an exported workspace, or it is cut off. Nothing was imported.');
  }
  if (contents.version > VERSION) {
    throw new Error('A newer version of Lode exported this workspace. Update Lode, then import it.');
  }
  const result = v.safeParse(savedItems, contents, { abortEarly: true });
  if (result.success) return result.output;
  throw new Error(`This workspace is damaged at ${v.getDotPath(result.issues[0])}. Nothing was imported.`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
