import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { type Path, pathOf, type Trail } from '../../engine/document/node.ts';
import { formatPath, parsePath } from '../../engine/document/path-syntax.ts';
import { type Origin, pathInProgram } from '../query/shown-program.ts';
import { findRecords } from './find-records.ts';
import type { Located } from './located-node.ts';

const INDEX = /^-?\d[\d,_ ]*$/;
const END_UNKNOWN = 'The last item is not known until the document is indexed.';

/** Finds what the user typed: a path from the root, or an index among the records around `from`. */
export function findTarget(text: string, from: Located, origin?: Origin, signal?: AbortSignal): Promise<Trail> {
  const typed = pathInProgram(text.trim(), origin);
  if (INDEX.test(typed)) return findIndex(Number(typed.replace(/[,_ ]/g, '')), from, signal);
  return findPath(typed, from, signal);
}

async function findIndex(index: number, from: Located, signal?: AbortSignal): Promise<Trail> {
  const { document, trail } = await findRecords(from, signal);
  const containers = [document.root, ...trail].map((node) => document.refresh(node));
  const depth = containers.findLastIndex(({ childCount }) => index < childCount && index >= -childCount);
  const parent = containers[depth];
  if (parent) {
    if (index < 0 && !parent.complete) throw new Error(END_UNKNOWN);
    const rows = await document.children(parent, index < 0 ? parent.childCount + index : index, 1, { signal });
    return [...trail.slice(0, depth), ...rows];
  }
  const most = Math.max(...containers.map(({ childCount }) => childCount));
  if (most === 0) throw new Error('There are no items here to go to.');
  throw new Error(`The last index ${document.complete ? 'here' : 'so far'} is ${formatCount(most - 1)}.`);
}

async function findPath(text: string, { document }: Located, signal?: AbortSignal): Promise<Trail> {
  const path = parsePath(text);
  if (!path) throw new Error('That is not a path. Write it as .users[3].name or /users/3/name.');
  if (!document.complete && path.some((step) => Number(step) < 0)) throw new Error(END_UNKNOWN);
  const trail = await document.trailOf(path, { signal });
  if (trail.length === path.length) return trail;
  const place = trail.length === 0 ? 'The root' : describe(pathOf(trail));
  const step = describe(path.slice(trail.length, trail.length + 1));
  throw new Error(`${place} has no ${step}${document.complete ? '' : ' in what is indexed so far'}.`);
}

function describe(path: Path): string {
  return visible(formatPath(path, 'jq'));
}
