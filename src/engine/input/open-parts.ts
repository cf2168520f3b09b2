import { mapInOrder } from '../../pool/index.ts';
import { ALL_MEMBERS, type Problem } from '../document/findings.ts';
import { FIRST_PLACE } from '../index/shared/advance-place.ts';
import type { IndexedDocument } from './indexed-document.ts';
import { Indexing } from './indexing.ts';
import { JoinedParts, type OpenedPart } from './joined-parts.ts';
import type { Progress } from './open-options.ts';
import { hasJsonName, inNaturalOrder, isClutter } from './shared/file-names.ts';
import { EMPTY_DOCUMENT, InputError } from './shared/input-errors.ts';
import { checkUnpackedSize } from './shared/size-checks.ts';
import type { Part, Parts, Wrapping } from './shared/wrapping.ts';

type Read = (indexing: Indexing, wrapping?: Wrapping) => Promise<IndexedDocument>;

const NAMES_TOLD = 5;

const counted = (count: number, one: string, many: string) =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
const problemOf = (cause: string): Problem => ({ ...FIRST_PLACE, cause, excerpt: { before: '', after: '' } });
const sizeOfPart = ({ source, wrapping }: Part) =>
  wrapping && 'entry' in wrapping ? wrapping.entry.size : source.size;

function describeSkipped(names: readonly string[]): string {
  const listed = names.slice(0, NAMES_TOLD).map((name) => `“${name}”`);
  if (names.length > NAMES_TOLD) listed.push(`${(names.length - NAMES_TOLD).toLocaleString('en')} more`);
  return `${counted(names.length, 'file is', 'files are')} skipped as hidden, empty or not JSON: ${listed.join(', ')}.`;
}

/** A file that is not JSON is only skipped, unless its name says that it should be. */
function outcomeOf(name: string, error: unknown): OpenedPart | undefined {
  const isUnreadable = error instanceof Error && error.name === 'SourceUnreadableError';
  if (!(error instanceof InputError || isUnreadable)) throw error;
  const { problem = undefined, message } = error as InputError;
  if (!problem && !isUnreadable && (message === EMPTY_DOCUMENT || !hasJsonName(name))) return undefined;
  return { name, problem: { ...(problem ?? problemOf(message)), effect: 'The file is skipped.' } };
}

/** Opens several files as one document. `outer` is the layer that they lie in, and `read` opens one of them. */
export async function openParts(
  outer: Indexing,
  { parts, packedBytes, flaws = [] }: Parts,
  read: Read,
): Promise<IndexedDocument> {
  const { engine, folder, options, signal } = outer;
  const ordered = inNaturalOrder(parts);
  const total = ordered.reduce((sum, part) => sum + sizeOfPart(part), 0);
  const [first] = ordered.filter(({ name }) => !isClutter(name));
  let done = 0;
  const progress = (more = 0): Progress => ({ step: 'indexing', done: done + more, total });

  async function open(part: Part, signal: AbortSignal): Promise<[Part, OpenedPart | undefined]> {
    const { name, source, wrapping, obstacle } = part;
    if (isClutter(name)) return [part, undefined];
    if (obstacle) return [part, { name, problem: { ...problemOf(`It ${obstacle}.`), effect: 'The file is skipped.' } }];
    const share = ({ done, total }: Progress) => progress((sizeOfPart(part) * done) / (total || 1));
    // The first file shows its rows until the whole has some.
    const onProgress: typeof options.onProgress = (document, own) =>
      part === first && !document.complete ? options.onProgress?.(document, share(own)) : undefined;
    const { encoding, strict, tuning } = options;
    const indexing = new Indexing(
      engine,
      source,
      { signal, encoding, strict, tuning, onProgress, member: ALL_MEMBERS, isPart: true },
      folder,
    );
    indexing.findings.format = { encoding: 'utf-8', containers: outer.findings.format.containers };
    return [
      part,
      await read(indexing, wrapping).then(
        (document) => ({ name, document }),
        (error) => outcomeOf(name, error),
      ),
    ];
  }

  const opened: OpenedPart[] = [];
  const skipped: string[] = [];
  let joined = new JoinedParts(outer, true);
  for await (const [part, outcome] of mapInOrder(ordered, open, { ahead: 4 * engine.size, signal })) {
    done += sizeOfPart(part);
    options.onUnpack?.(progress());
    if (!outcome) {
      skipped.push(part.name);
      continue;
    }
    if (joined.isArray && 'document' in outcome && outcome.document.root.kind !== 'array') {
      joined = new JoinedParts(outer, false);
      for (const earlier of opened) await joined.add(earlier);
    }
    opened.push(outcome);
    if (await joined.add(outcome)) await options.onProgress?.(joined.document, progress());
    checkUnpackedSize(joined.size, packedBytes);
  }

  const count = opened.filter((part) => 'document' in part).length;
  const { problems, notices } = joined.findings;
  if (count === 0) {
    const [problem] = problems;
    throw new InputError(
      problem ? `None of the files can be read. ${problem.file}: ${problem.cause}` : 'None of the files is JSON.',
    );
  }
  joined.addProblems(
    flaws.map(({ cause }) => problemOf(cause)),
    flaws.length,
  );
  const whole = joined.isArray ? 'one array' : 'one document';
  notices.unshift({ kind: 'parts', message: `${counted(count, 'file is', 'files are')} read as ${whole}.` });
  if (skipped.length > 0) notices.splice(1, 0, { kind: 'skipped-file', message: describeSkipped(skipped) });
  const document = await joined.finish();
  void options.onProgress?.(document, progress());
  return document;
}
