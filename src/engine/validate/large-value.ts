import { mapInOrder } from '../../pool/index.ts';
import { LimitError, mebibytes } from '../document/limits.ts';
import type { Batch, JsonNode, Path } from '../document/node.ts';
import { formatPath } from '../document/path-syntax.ts';
import { sizeOf } from '../source/source.ts';
import { cutIntoPieces, type Piece } from './pieces.ts';
import type { Run } from './run.ts';
import type { PieceRequest } from './shared/requests.ts';

/** A value that no worker loads whole. What is wanted of it is asked of its pieces. */
export class LargeValue {
  readonly run: Run;
  readonly node: JsonNode;
  /** Undefined for what holds a lone top-level value, which is no node of the document. */
  readonly path: Path | undefined;
  /** What has been found out about it, or is being, by the question. */
  readonly facts = new Map<string, Promise<unknown>>();
  #pieces: Promise<Piece[]> | undefined;
  readonly #inner = new Map<Piece, LargeValue>();

  constructor(run: Run, node: JsonNode, path: Path | undefined, pieces?: Piece[]) {
    this.run = run;
    this.node = node;
    this.path = path;
    this.#pieces = pieces && Promise.resolve(pieces);
  }

  once<Fact>(question: string, find: () => Promise<Fact>): Promise<Fact> {
    const fact = this.facts.get(question) ?? find();
    this.facts.set(question, fact);
    return fact as Promise<Fact>;
  }

  /** The large value that a piece ends in. */
  innerOf(piece: Piece): LargeValue | undefined {
    const { large } = piece;
    if (!large || this.#inner.has(piece)) return this.#inner.get(piece);
    const inner = new LargeValue(this.run, large, this.path ? [...this.path, large.key ?? large.index] : []);
    this.#inner.set(piece, inner);
    return inner;
  }

  /** Works on several pieces at once, and yields the results in order. */
  async *eachPiece<Result>(work: (piece: Piece, signal: AbortSignal) => Promise<Result>): AsyncGenerator<Result> {
    const { run } = this;
    this.#pieces ??= cutIntoPieces(this.node, { ...run, signal: run.newSignal() }).then((pieces) => {
      for (const piece of pieces) run.pieces.push(piece);
      return pieces;
    });
    yield* mapInOrder(await this.#pieces, work, { ahead: 2 * run.engine.size, signal: run.newSignal() });
  }

  requestFor({ batch, large }: Piece): PieceRequest {
    return { schema: this.run.schema, source: this.run.document.source, batch, endsInLarge: large !== undefined };
  }

  /** The answer that was given for the same bytes in an earlier version, or else a new one. */
  async ask<Answer>(piece: Piece, question: string, call: () => Promise<Answer>): Promise<Answer> {
    const answer = piece.answers.get(question) ?? piece.earlier?.get(question) ?? (await call());
    piece.answers.set(question, answer);
    this.run.advance(sizeOf(piece.batch));
    return answer as Answer;
  }

  /** A batch of just this value, for a keyword that must see all of it at once. */
  whole(keyword: string): Batch {
    const { start, end } = this.node;
    if (end - start > this.run.tuning.valueBytes) throw this.tooLargeFor(keyword);
    return { kind: 'stream', start, end, firstIndex: 0, count: 1 };
  }

  tooLargeFor(keyword: string): LimitError {
    const sizes = `${mebibytes(sizeOf(this.node))}, and ${keyword} can be checked only on one of at most`;
    return new LimitError(
      `The value at ${formatPath(this.path ?? [])} is ${sizes} ${mebibytes(this.run.tuning.valueBytes)}.`,
    );
  }
}
