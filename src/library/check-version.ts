import { formatBytes, formatCount } from '../common/format.ts';
import type { Owned } from '../common/ownership.ts';
import type { Problem } from '../engine/document/findings.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import type { NodeKind } from '../engine/document/node.ts';
import type { Engine } from '../engine/engine.ts';
import { openDocument } from '../engine/input/open-document.ts';
import type { OpenOptions } from '../engine/input/open-options.ts';
import { InputError, MemberChoiceError } from '../engine/input/shared/input-errors.ts';
import { readSpan } from '../engine/source/read.ts';
import type { Source } from '../engine/source/source.ts';

const COMPARED_BYTES = 4096;
const LINE_FEED = 0x0a;
/** An error that is sent with status 200 is at most this long, and far shorter than the document. */
const ERROR_BODY = { bytes: 4096, shareOfSaved: 0.1 };
const MOST_KEYS = 1000;

export interface Versions {
  readonly next: Source;
  /** Whether the server said how long `next` is. Otherwise it can end early with no sign. */
  readonly hasStatedLength: boolean;
  readonly saved: Source;
}

export type Verdict = { readonly document: Owned<JsonDocument> } | { readonly flaw: string };

/** Reads a new version as the app would. Gives it if it may replace the saved one, or else says why not. */
export async function checkVersion(engine: Engine, versions: Versions, options: OpenOptions = {}): Promise<Verdict> {
  const openSaved = () =>
    openVersion(engine, versions.saved, { ...options, onProgress: undefined, onUnpack: undefined });
  let document: Owned<JsonDocument> | undefined;
  let flaw: string | undefined;
  try {
    document = await openVersion(engine, versions.next, options);
    flaw = await (document.problemCount > 0
      ? newDamage(document, openSaved)
      : signOfCut(document, versions, openSaved));
    flaw ??= await signOfErrorBody(document, versions, openSaved);
    if (flaw === undefined) return { document };
  } catch (error) {
    flaw =
      error instanceof MemberChoiceError
        ? 'It is an archive in which a file has to be chosen.'
        : (error as Error).message;
  }
  await document?.close();
  options.signal?.throwIfAborted();
  return { flaw };
}

/** An encoding that was chosen for one version need not fit another. */
export function openVersion(engine: Engine, source: Source, options: OpenOptions): Promise<Owned<JsonDocument>> {
  return openDocument(engine, source, options).catch((error) => {
    if (!(error instanceof InputError && options.encoding)) throw error;
    return openDocument(engine, source, { ...options, encoding: undefined });
  });
}

type OpenSaved = () => Promise<Owned<JsonDocument>>;

/** The kind and keys of the root, or of a stream's first record. */
async function shapeOf(document: JsonDocument): Promise<{ kind: NodeKind; keys: unknown[] }> {
  const { root } = document;
  const [value = root] = root.kind === 'stream' ? await document.children(root, 0, 1) : [];
  const members = value.kind === 'object' ? await document.children(value, 0, MOST_KEYS) : [];
  return { kind: value.kind, keys: members.map(({ key }) => key) };
}

/** What is known of the saved version, or undefined if nothing in it can be read. */
async function factsOf(openSaved: OpenSaved) {
  const saved = await openSaved().catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));
  if (!saved) return undefined;
  const { problems, problemCount, root } = saved;
  return { problems, problemCount, isStream: root.kind === 'stream', ...(await shapeOf(saved).finally(saved.close)) };
}

/** A bad line moves up as a log drops its oldest lines. A cut, which has no text after it, is known by its place. */
function isSameDamage(a: Problem, b: Problem): boolean {
  const isSameText =
    a.excerpt.after !== '' && a.excerpt.after === b.excerpt.after && a.excerpt.before === b.excerpt.before;
  return a.cause === b.cause && (a.offset === b.offset || isSameText);
}

/** Damage that the saved version has too does not count, so that a log with one bad line can still grow. */
async function newDamage({ problems, problemCount }: JsonDocument, openSaved: OpenSaved): Promise<string | undefined> {
  const saved = await factsOf(openSaved);
  if (!saved) return undefined;
  const problem = problems.find((one) => !saved.problems.some((known) => isSameDamage(one, known)));
  if (problem) return `Line ${formatCount(problem.line)}, column ${formatCount(problem.column)}: ${problem.cause}`;
  return problemCount > saved.problemCount ? 'It has more problems than the saved copy.' : undefined;
}

/** Many services fail with status 200 and a small valid body, such as `{"error": "rate limit"}`. */
async function signOfErrorBody(document: JsonDocument, versions: Versions, openSaved: OpenSaved) {
  const { size } = document.source;
  const isSmall = size <= Math.min(ERROR_BODY.bytes, ERROR_BODY.shareOfSaved * versions.saved.size);
  const saved = isSmall && document.root.kind !== 'stream' ? await factsOf(openSaved) : undefined;
  if (!saved) return undefined;
  const { kind, keys } = await shapeOf(document);
  if (kind === saved.kind && keys.every((key) => saved.keys.includes(key))) return undefined;
  return `It is only ${formatBytes(size)} and has another shape, so it may be an error message.`;
}

/** JSON Lines that is cut between two records is still valid, so only the saved version can give it away. */
async function signOfCut(document: JsonDocument, versions: Versions, openSaved: OpenSaved) {
  if (versions.hasStatedLength || document.format.containers.length > 0) return undefined;
  const sign = await compareEnds(versions);
  if (!sign) return undefined;
  // Cut after its first record, it is no stream any more.
  const saved = document.root.kind === 'stream' ? undefined : await factsOf(openSaved);
  const mayBeLines = document.root.kind === 'stream' || (saved?.isStream && saved.kind === document.root.kind);
  return mayBeLines ? `It seems to be cut short: ${sign}.` : undefined;
}

async function compareEnds({ next, saved }: Versions): Promise<string | undefined> {
  const end = { start: Math.max(0, next.size - COMPARED_BYTES), end: next.size };
  const ending = await readSpan(next, end);
  if (next.size < saved.size && (await readSpan(saved, end)).every((byte, at) => byte === ending[at])) {
    return 'it stops where the saved copy goes on';
  }
  const [last] = await readSpan(saved, { start: Math.max(0, saved.size - 1), end: saved.size });
  const lostLineEnd = last === LINE_FEED && ending.at(-1) !== LINE_FEED;
  return lostLineEnd ? 'unlike the saved copy, it does not end in a line feed' : undefined;
}
