import type { Owned } from '../common/ownership.ts';
import type { JsonDocument } from '../engine/document/json-document.ts';
import type { Engine } from '../engine/engine.ts';
import { openDocument } from '../engine/input/open-document.ts';
import type { OpenOptions } from '../engine/input/open-options.ts';
import { InputError } from '../engine/input/shared/errors.ts';
import { readSpan } from '../engine/source/read.ts';
import type { Source } from '../engine/source/source.ts';

const COMPARED_BYTES = 4096;
const LINE_FEED = 0x0a;

export interface Versions {
  readonly next: Source;
  /** Whether the server said how long `next` is. Otherwise it can end early with no sign. */
  readonly hasStatedLength: boolean;
  readonly saved: Source;
}

export type Verdict = { readonly document: Owned<JsonDocument> } | { readonly flaw: string };

/** Reads a new version as the app would. Gives it if it may replace the saved one, or else says why not. */
export async function checkVersion(engine: Engine, versions: Versions, options: OpenOptions = {}): Promise<Verdict> {
  const openSaved = () => open(engine, versions.saved, { ...options, onProgress: undefined, onUnpack: undefined });
  let document: Owned<JsonDocument> | undefined;
  let flaw: string | undefined;
  try {
    document = await open(engine, versions.next, options);
    flaw = await (document.problemCount > 0
      ? newDamage(document, openSaved)
      : signOfCut(document, versions, openSaved));
    if (flaw === undefined) return { document };
  } catch (error) {
    flaw = (error as Error).message;
  }
  await document?.close();
  options.signal?.throwIfAborted();
  return { flaw };
}

/** An encoding that was chosen for one version need not fit another. */
function open(engine: Engine, source: Source, options: OpenOptions): Promise<Owned<JsonDocument>> {
  return openDocument(engine, source, options).catch((error) => {
    if (!(error instanceof InputError && options.encoding)) throw error;
    return openDocument(engine, source, { ...options, encoding: undefined });
  });
}

type OpenSaved = () => Promise<Owned<JsonDocument>>;

/** What is known of the saved version, or undefined if nothing in it can be read. */
async function factsOf(openSaved: OpenSaved) {
  const saved = await openSaved().catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));
  if (!saved) return undefined;
  const { problems, problemCount, root } = saved;
  await saved.close();
  return { problems, problemCount, isStream: root.kind === 'stream' };
}

/** Damage that the saved version has too does not count, so that a log with one bad line can still grow. */
async function newDamage({ problems, problemCount }: JsonDocument, openSaved: OpenSaved): Promise<string | undefined> {
  const saved = await factsOf(openSaved);
  if (!saved) return undefined;
  const known = new Map(saved.problems.map(({ offset, cause }) => [offset, cause]));
  const problem = problems.find(({ offset, cause }) => known.get(offset) !== cause);
  if (problem) return `Line ${problem.line}, column ${problem.column}: ${problem.cause}`;
  return problemCount > saved.problemCount ? 'It has more problems than the saved copy.' : undefined;
}

/** JSON Lines that is cut between two records is still valid, so only the saved version can give it away. */
async function signOfCut(document: JsonDocument, versions: Versions, openSaved: OpenSaved) {
  if (versions.hasStatedLength || document.format.containers.length > 0) return undefined;
  const sign = await compareEnds(versions);
  if (!sign || !(document.root.kind === 'stream' || (await factsOf(openSaved))?.isStream)) return undefined;
  return `It seems to be cut short: ${sign}.`;
}

async function compareEnds({ next, saved }: Versions): Promise<string | undefined> {
  const end = { start: Math.max(0, next.size - COMPARED_BYTES), end: next.size };
  const ending = await readSpan(next, end);
  if (next.size < saved.size && (await readSpan(saved, end)).every((byte, at) => byte === ending[at])) {
    return 'it stops where the saved copy goes on';
  }
  const [last] = await readSpan(saved, { start: Math.max(0, saved.size - 1), end: saved.size });
  const lostLineEnd = last === LINE_FEED && ending.at(-1) !== LINE_FEED;
  return lostLineEnd ? 'its last line has no end, as that of the saved copy has' : undefined;
}
