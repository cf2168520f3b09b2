import type { Path } from '../../engine/document/node.ts';

export const VIEWS = ['tree', 'table', 'profile', 'text'] as const;
export type View = (typeof VIEWS)[number];

/** What a tab is looking at. The address's fragment holds it: `#doc=…&view=table&path=…&query=…&table=…&compare=…`. */
export interface Place {
  readonly documentId: string | undefined;
  readonly view: View;
  /** The selected node: in the query's result when there is one. */
  readonly path: Path;
  readonly query: string;
  /** How the table is filtered and arranged, in a text that only the table reads. */
  readonly table: string;
  /** Set while two documents are compared: which, and how, in a text that only the comparison reads. */
  readonly compare?: string;
}

/** In a comparison, this before a document's id names its previous copy. */
export const PREVIOUS = 'previous:';

export const START: Place = { documentId: undefined, view: 'tree', path: [], query: '', table: '' };

export function toFragment({ documentId, view, path, query, table, compare }: Place): string {
  const fields = {
    doc: documentId,
    view: view !== START.view && view,
    path: path.length > 0 && JSON.stringify(path),
    query,
    table,
    compare,
  };
  return Object.entries(fields)
    .flatMap(([name, value]) => (value ? `${name}=${encode(value)}` : []))
    .join('&');
}

/** Whatever cannot be read takes its default, so that a mangled link still opens. */
export function fromFragment(fragment: string): Place {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  return {
    documentId: fields.get('doc') || undefined,
    view: VIEWS.find((view) => view === fields.get('view')) ?? START.view,
    path: readPath(fields.get('path') ?? ''),
    query: fields.get('query') ?? '',
    table: fields.get('table') ?? '',
    compare: fields.get('compare') || undefined,
  };
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((step, depth) => step === b[depth]);
}

/** Brackets are safe in a fragment, and a path reads better with them. */
function encode(value: string): string {
  return new URLSearchParams({ value })
    .toString()
    .slice('value='.length)
    .replace(/%5B|%5D/g, decodeURIComponent);
}

function readPath(text: string): Path {
  try {
    const path: unknown = JSON.parse(text);
    const isStep = (step: unknown) => typeof step === 'string' || Number.isSafeInteger(step);
    return Array.isArray(path) && path.every(isStep) ? path : START.path;
  } catch {
    return START.path;
  }
}
