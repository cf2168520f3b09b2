// What a view shows as jq is a program for the document, to be run without Slurp, even while a result is on show.

import type { JsonDocument } from '../../engine/document/json-document.ts';
import { pathOf } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { outerPart, type TreeRow } from '../strings/json-in-string.ts';
import { ALL_RECORDS, type Request } from './query-request.ts';

/** How a result came about. */
export interface Origin extends Request {
  readonly isOfStream: boolean;
  readonly hasFailed?: boolean;
}

const FROM_ALL = `${ALL_RECORDS} | `;

/** The program that gives a query's results, one by one or else in an array. */
function resultsOf({ program, slurp, isOfStream, hasFailed }: Origin, inArray: boolean): string {
  const slurpsItself = !slurp && program.startsWith(FROM_ALL);
  const start = slurp || slurpsItself ? FROM_ALL : '';
  // A comment would take in whatever follows it on its line.
  const own = program.slice(slurpsItself ? FROM_ALL.length : 0).replace(/#.*$/, '$&\n');
  const body = hasFailed ? `(${own})?` : own;
  if (!inArray) return start + body;
  if (start || !isOfStream) return `${start}[${body}]`;
  return /(?<![.\w])inputs?\b/.test(body) ? `[(., inputs) | ${body}]` : `${FROM_ALL}map(${body})`;
}

/** Turns a program for a result into one for the document that was queried. */
export function afterQuery(origin: Origin | undefined, program: string): string {
  if (!origin) return program;
  const takesAll = program.startsWith(ALL_RECORDS);
  const rest = takesAll ? program.slice(FROM_ALL.length) : program;
  return resultsOf(origin, takesAll) + (rest && rest !== '.' ? ` | ${rest}` : '');
}

/** The jq that goes on from a string to a row inside it, with `fromjson` at each string. Empty for any other row. */
function stepsInsideStrings(trail: readonly TreeRow[]): string {
  return [...new Set(trail.flatMap(({ within }) => within ?? []))]
    .map((inner) => ` | fromjson | ${formatPath(pathOf(trail.filter(({ within }) => within === inner)))}`)
    .join('');
}

/** A node's path as jq. The box knows `.[3].id` for a record's path, but would run `.[3][0]` on each record. */
export function pathProgram({ root }: JsonDocument, trail: readonly TreeRow[], origin?: Origin): string {
  const path = formatPath(pathOf(outerPart(trail))) + stepsInsideStrings(trail);
  const needsAll = root.kind === 'stream' && trail[0] && (origin || trail[0].kind === 'array');
  return afterQuery(origin, needsAll ? FROM_ALL + path : path);
}

/** The path in what `pathProgram` gave. Any other text comes back as it is. */
export function pathInProgram(text: string, origin?: Origin): string {
  const starts = origin ? [true, false].map((inArray) => `${resultsOf(origin, inArray)} | `) : [FROM_ALL];
  return text.slice(starts.find((start) => text.startsWith(start))?.length);
}
