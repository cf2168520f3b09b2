import type { SideName } from '../../engine/compare/shared/types.ts';
import type { Navigation } from '../navigation/navigation.ts';
import { PREVIOUS } from '../navigation/place.ts';

export const SIDE_NAMES: readonly SideName[] = ['old', 'new'];

/** What the address holds of a comparison. A side is a document's id, with `PREVIOUS` before it for its previous copy. */
export interface Request {
  readonly old?: string;
  readonly new?: string;
  /** Empty to match records in order. Without it, the suggested key is used. */
  readonly key?: string;
  readonly ignore?: readonly string[];
}

export const documentOf = (side: string) => (side.startsWith(PREVIOUS) ? side.slice(PREVIOUS.length) : side);
export const documentsOf = (request: Request) => SIDE_NAMES.flatMap((name) => request[name] ?? []).map(documentOf);

/** Whatever cannot be read is left out, so that a mangled link still opens. */
export function readRequest(text: string): Request {
  const isText = (value: unknown) => typeof value === 'string';
  const textOf = (value: unknown) => (isText(value) ? value : undefined);
  try {
    const fields: Record<string, unknown> = JSON.parse(text);
    const ignore = Array.isArray(fields.ignore) ? [...new Set(fields.ignore.filter(isText))] : undefined;
    return {
      old: textOf(fields.old) || undefined,
      new: textOf(fields.new) || undefined,
      key: textOf(fields.key),
      ignore,
    };
  } catch {
    return {};
  }
}

/** Goes to a comparison. The tab's document is one of its sides, and is what closing it comes back to. */
export function showComparison(navigation: Navigation, request: Request): void {
  const ids = documentsOf(request);
  const documentId = ids.find((id) => id === navigation.documentId.peek()) ?? ids.at(-1);
  const compare = JSON.stringify({ ...request, ignore: request.ignore?.length ? request.ignore : undefined });
  navigation.navigate({ documentId, compare });
}
