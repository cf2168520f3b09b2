import type { ReadOptions } from '../document/json-document.ts';
import { EditedDocument } from '../edit/edited-document.ts';
import type { PieceTable } from '../edit/piece-table.ts';
import { type Span, sizeOf } from '../source/source.ts';
import { ChildFinder } from './find-children.ts';
import { gatherCalls } from './gather-calls.ts';
import { PagedChildren } from './paged-children.ts';
import { rootAsChild } from './shared/child.ts';
import { Links } from './shared/links.ts';
import { listSteps } from './shared/list-steps.ts';
import { objectSteps } from './shared/object-steps.ts';
import { isSameContainer, isUntouched, operationStart, type Step } from './shared/steps.ts';
import type { PatchEngine } from './worker/tasks.ts';

type Bytes = Uint8Array<ArrayBuffer>;

export interface WritePatchOptions extends ReadOptions {
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** A value of up to this many strides is left to one worker. */
const SMALL_STRIDES = 4;
const STEPS_IN_A_CALL = 2 ** 11;
const BYTES_IN_A_CALL = 2 ** 21;

const encoder = new TextEncoder();

function linksOf(table: PieceTable): Links {
  const pieces: number[] = [];
  for (let piece = 0; piece < table.count; piece++) if (table.addressOf(piece) < table.firstAdded) pieces.push(piece);
  const each = (numberOf: (piece: number) => number) => new Float64Array(pieces).map(numberOf);
  return new Links({
    starts: each((piece) => table.startOf(piece)),
    ends: each((piece) => table.startOf(piece + 1)),
    origins: each((piece) => table.addressOf(piece)),
  });
}

/** Walks the large containers here, and has the workers write all that is small. */
class PatchWriter {
  readonly #old: EditedDocument;
  readonly #now: EditedDocument;
  readonly #engine: PatchEngine;
  readonly #links: Links;
  readonly #options: WritePatchOptions;
  #steps: Step[] = [];
  #stepBytes = 0;
  #reached = 0;

  constructor(document: EditedDocument, options: WritePatchOptions) {
    this.#old = EditedDocument.of(document.engine, document.original);
    this.#now = document;
    this.#engine = gatherCalls(document.engine as PatchEngine, options.signal);
    this.#links = linksOf(document.table);
    this.#options = options;
  }

  /** Each part is under way once it is given. It is wrapped, as a generator would wait for a bare promise. */
  async *parts(): AsyncGenerator<{ bytes: Promise<Bytes> | Bytes }> {
    const [old, now] = [rootAsChild(this.#old.root), rootAsChild(this.#now.root)];
    if (isUntouched(this.#links, old, now)) return;
    const first: Step = { op: 'compare', path: '', old, now };
    const walks: (Iterator<Step> | AsyncIterator<Step>)[] = [[first].values()];
    for (let walk = walks.at(-1); walk; walk = walks.at(-1)) {
      const { done, value: step } = (await walk.next()) as IteratorResult<Step, undefined>;
      if (done) walks.pop();
      else if (!this.#isLarge(step)) {
        this.#stepBytes += 'now' in step ? sizeOf(step.now) : 0;
        if (this.#steps.push(step) >= STEPS_IN_A_CALL || this.#stepBytes >= BYTES_IN_A_CALL) yield this.#flush();
      } else if (step.op === 'compare' && isSameContainer(this.#links, step.old, step.now)) {
        const sides = {
          old: new PagedChildren(new ChildFinder(this.#engine, this.#old, step.old)),
          now: new PagedChildren(new ChildFinder(this.#engine, this.#now, step.now)),
          links: this.#links,
        };
        walks.push((step.old.kind === 'object' ? objectSteps : listSteps)(sides, step.path));
      } else if ('now' in step) {
        yield this.#flush();
        yield* this.#asWritten(operationStart(step.op === 'add' ? 'add' : 'replace', step.path), step.now);
      }
    }
    yield this.#flush();
  }

  #isLarge(step: Step): boolean {
    const nodes = 'old' in step ? [step.old, step.now] : 'now' in step ? [step.now] : [];
    return nodes.some((node) => node.kind === 'stream' || sizeOf(node) > SMALL_STRIDES * this.#now.index.stride);
  }

  #flush() {
    const steps = this.#steps;
    [this.#steps, this.#stepBytes] = [[], 0];
    if (steps.length === 0) return { bytes: new Uint8Array() };
    const compared = steps.flatMap((step) => (step.op === 'compare' ? step.now : []));
    this.#reached = Math.max(this.#reached, compared.at(-1)?.end ?? 0);
    this.#options.onProgress?.(this.#reached / (this.#now.source.size || 1));
    const sources = { old: this.#old.source, now: this.#now.source };
    const request = { sources, steps, stretches: this.#links.within(compared) };
    return { bytes: this.#engine.call('writeSteps', request, { signal: this.#options.signal }) };
  }

  *#asWritten(opening: string, { start, end }: Span) {
    yield { bytes: encoder.encode(opening) };
    for (let at = start; at < end; at += BYTES_IN_A_CALL) {
      const span = { start: at, end: Math.min(end, at + BYTES_IN_A_CALL) };
      yield { bytes: this.#engine.call('readBytes', { source: this.#now.source, span }) };
    }
    yield { bytes: encoder.encode('}') };
  }
}

/** The parts in order, with a few under way at a time. */
async function* inOrder(parts: ReturnType<PatchWriter['parts']>, ahead: number): AsyncGenerator<Bytes> {
  const started: Promise<Bytes>[] = [];
  for await (const { bytes } of parts) {
    const part = Promise.resolve(bytes);
    // A failure surfaces in its turn.
    part.catch(() => {});
    if (started.push(part) > ahead) yield* started.splice(0, 1);
  }
  yield* started;
}

/**
 * The bytes of a JSON Patch that makes the original into this version, one operation to a line. A patch cannot tell
 * white space, comments or the order of keys.
 */
export async function* writePatch(document: EditedDocument, options: WritePatchOptions = {}): AsyncGenerator<Bytes> {
  let isEmpty = true;
  for await (const bytes of inOrder(new PatchWriter(document, options).parts(), 2 * document.engine.size)) {
    options.signal?.throwIfAborted();
    if (bytes.length === 0) continue;
    // Each operation has a comma before it.
    if (isEmpty) bytes.set(encoder.encode('['));
    isEmpty = false;
    yield bytes;
  }
  options.onProgress?.(1);
  yield encoder.encode(isEmpty ? '[]\n' : '\n]\n');
}
