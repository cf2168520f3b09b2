import type { ReadOptions } from '../document/json-document.ts';
import type { Splice } from './change.ts';
import type { EditedDocument } from './edited-document.ts';
import type { Member } from './locate-members.ts';

/** Replaces the key alone, and nothing that stands between it and the value. */
export async function renameKey(
  { engine, source }: EditedDocument,
  { keyStart, start }: Omit<Member, 'end'>,
  key: string,
  options?: ReadOptions,
): Promise<Splice[]> {
  const [text = ''] = await engine.call('readStretches', { source, spans: [{ start: keyStart, end: start }] }, options);
  return [{ start: keyStart, end: keyStart + text.lastIndexOf('"') + 1, content: [JSON.stringify(key)] }];
}
