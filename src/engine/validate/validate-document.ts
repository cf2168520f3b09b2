import { type Owned, owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { sizeOf } from '../source/source.ts';
import { TemporaryFolder } from '../source/temporary-folder.ts';
import { loadSchema } from './check-schema.ts';
import { examine, pieceChecker } from './large-judge.ts';
import { LargeValue } from './large-value.ts';
import { isLarge, type Piece, pieceOf, unchangedPieces } from './pieces.ts';
import type { Run } from './run.ts';
import type { Duty } from './shared/judge.ts';
import { nameGroup, receiveDuty } from './shared/requests.ts';
import { isSameSchema } from './shared/same-schema.ts';
import type { Schema, Validation } from './shared/types.ts';
import { causeOf, showValue } from './shared/wording.ts';
import { type Tuning, tuningFor } from './tuning.ts';
import { type Block, ViolationList } from './violation-list.ts';
import type { ValidateEngine } from './worker/tasks.ts';

export { SchemaError } from './shared/schema-error.ts';

export interface ValidateOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
  /** A lone value is a record of JSON Lines, so paths start with its position. */
  lines?: boolean;
  /** Of another version of the same edited document. What has not changed since is not read again. */
  previous?: Validation;
  /** @internal */
  tuning?: Partial<Tuning>;
}

/** What a validation that is still open can hand on to the next. */
interface Legacy {
  readonly document: JsonDocument;
  readonly schema: Schema;
  readonly pieces: readonly Piece[];
  /** Some answers are in files, which last until every validation that may use them is closed. */
  readonly files: { readonly folder: TemporaryFolder; users: number };
}

const legacies = new WeakMap<Validation, Legacy>();

/** The violations at a large value and in it, in the order of the file. */
async function findBlocks(value: LargeValue, asked: readonly Duty[]): Promise<Block[]> {
  const { node, path, run } = value;
  const { breaches, duties } = await examine(asked, value);
  const blocks = breaches.map(({ breach, field }): Block => {
    const group = nameGroup(breach, field);
    const cause = causeOf(breach, showValue(node.kind, 'a string'));
    return { group, violation: { path: path ?? [], start: node.start, cause, groupKey: group.key } };
  });
  if (duties.length === 0) {
    run.advance(sizeOf(node));
    return blocks;
  }
  const check = await pieceChecker(duties, value, false);
  const blocksOf = async (piece: Piece, signal: AbortSignal) => {
    const of = await check(piece, signal);
    const own = of.checked.stretches.map((stretch): Block => ({ stretch, of, path }));
    const inner = value.innerOf(piece);
    const innerDuties = of.checked.ofLarge.map((duty) => receiveDuty(run.rules, duty));
    return inner ? own.concat(await findBlocks(inner, innerDuties)) : own;
  };
  for await (const found of value.eachPiece(blocksOf)) for (const block of found) blocks.push(block);
  return blocks;
}

/** The document's top-level values, as the items of one container. */
function topOf(run: Run, isLone: boolean): LargeValue {
  const { root } = run.document;
  if (root.kind === 'stream') return new LargeValue(run, root, []);
  const batch = { kind: 'stream', start: root.start, end: root.end, firstIndex: 0, count: 1 } as const;
  const piece = pieceOf(batch, isLarge(root, run.tuning) ? { ...root, index: 0, preview: '' } : undefined);
  return new LargeValue(run, { ...root, kind: 'stream', childCount: 1 }, isLone ? undefined : [], [piece]);
}

/** Some keywords take a pass of their own, so the total can grow. What is shown never falls. */
function progressOf(bytes: number, onProgress?: (fraction: number) => void): Pick<Run, 'plan' | 'advance'> {
  let [planned, done, shown] = [bytes, 0, 0];
  return {
    plan(bytes) {
      planned += bytes;
    },
    advance(bytes) {
      done += bytes;
      shown = Math.max(shown, Math.min(1, done / Math.max(planned, 1)));
      onProgress?.(shown);
    },
  };
}

function abortGroup() {
  const whole = new AbortController();
  const parts: AbortController[] = [whole];
  return {
    isAborted: () => whole.signal.aborted,
    newSignal(): AbortSignal {
      const part = whole.signal.aborted ? whole : new AbortController();
      parts.push(part);
      return part.signal;
    },
    abort(reason?: unknown): void {
      for (const part of parts.splice(0)) part.abort(reason);
    },
  };
}

/**
 * Holds a document that has been indexed to a schema; in a stream, each of its values. The document must stay open
 * while violations are read. Rejects with a `SchemaError`, or with a `LimitError` for a value too large for a keyword.
 */
export async function validateDocument(
  engine: ValidateEngine,
  document: JsonDocument,
  given: Schema,
  { signal, onProgress, lines = false, previous, tuning }: ValidateOptions = {},
): Promise<Owned<Validation>> {
  signal?.throwIfAborted();
  if (!document.complete) throw new Error('A document can be validated once it is indexed.');
  const known = previous && legacies.get(previous);
  const legacy = known && isSameSchema(known.schema, given) ? known : undefined;
  const unchanged = legacy ? unchangedPieces(legacy.pieces, legacy.document, document) : new Map();
  const files = legacy && unchanged.size > 0 ? legacy.files : { folder: new TemporaryFolder(), users: 0 };
  files.users++;
  const release = async () => {
    if (--files.users === 0) await files.folder.close();
  };
  // A verdict can come while work that it no longer needs is still under way.
  const work = abortGroup();
  const stop = () => work.abort(signal?.reason);
  signal?.addEventListener('abort', stop);
  try {
    const run: Run = {
      engine,
      document,
      ...(await loadSchema(engine, given, signal)),
      tuning: { ...tuningFor(document.source), ...tuning },
      newSignal: work.newSignal,
      folder: files.folder,
      unchanged,
      pieces: [],
      kept: { hashes: 0, firsts: 0 },
      ...progressOf(sizeOf(document.root), (fraction) => work.isAborted() || onProgress?.(fraction)),
    };
    const isLone = document.root.kind !== 'stream' && !lines;
    const blocks = await findBlocks(topOf(run, isLone), [{ rule: run.rules.top, field: '' }]);
    signal?.throwIfAborted();
    onProgress?.(1);
    const validation = new ViolationList(engine, blocks, isLone);
    for (const piece of run.pieces) piece.earlier = undefined;
    legacies.set(validation, { document, schema: given, pieces: run.pieces, files });
    return owned(validation, async () => {
      if (legacies.delete(validation)) await release();
    });
  } catch (error) {
    await release();
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    work.abort();
  }
}
