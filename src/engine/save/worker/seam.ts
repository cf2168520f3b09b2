import { COMMA, SPACE, TAB } from '../../../kernel/assembly/scan/bytes.ts';
import { toByteText } from './byte-text.ts';
import type { Block, Replacement } from './replacements.ts';

/** Where a kept run has its edge in the text as written. Texts are byte texts. */
export interface Edge {
  readonly offset: number;
  /** A run that has only part of a rewritten token gives that part up, and it is written anew. */
  readonly givenUp: string;
  /** The same, taking in all the colour codes there. */
  readonly outermost: number;
}

/** An offset of the rewritten text at which an edit starts or ends. */
export interface Seam {
  /** For the run that ends here, and for the one that starts here. */
  readonly ending: Edge;
  readonly starting: Edge;
  /** A little of the rewritten text before `ending`, and after `starting`. */
  readonly before: string;
  readonly after: string;
  /** A little of the text as written, from `ending` on. */
  readonly old: string;
  /** In a log, what stands between a prefix and its record hereabouts. */
  readonly separator?: string;
}

const CONTEXT_BYTES = 16;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with one
const RESET = /^\x1b(?:\[(?:0*|[34]9)m|\[K|\(B)$/;

export function plainSeam(offset: number): Seam {
  const edge = { offset, givenUp: '', outermost: offset };
  return { ending: edge, starting: edge, before: '', after: '', old: '' };
}

const isBlank = (byte?: number) => byte === SPACE || byte === TAB;

/** Finds the seams in one block. They must be asked for in order. */
export class SeamFinder {
  readonly #block: Block;
  readonly #replacements: readonly Replacement[];
  readonly #hasColors: boolean;
  #next = 0;
  #opening: Replacement | undefined;

  constructor(block: Block, replacements: readonly Replacement[], hasColors: boolean) {
    this.#block = block;
    this.#replacements = replacements;
    this.#hasColors = hasColors;
    this.#opening = replacements.find(({ is }) => is === 'opening');
  }

  at(offset: number): Seam {
    const { input, output } = this.#block;
    const all = this.#replacements;
    for (let next = all[this.#next]; next && next.start < offset; next = all[++this.#next]) {
      if (next.is === 'opening') this.#opening = next;
    }
    const last = all[this.#next - 1];
    const [ending, starting] =
      last && this.#isInside(last, offset) ? this.#around(last, offset) : this.#between(offset);
    const [start, end] = [offset - ending.givenUp.length, offset + starting.givenUp.length];
    const from = ending.offset - this.#block.start;
    return {
      ending,
      starting,
      before: toByteText(output.subarray(Math.max(0, start - CONTEXT_BYTES), start)),
      after: toByteText(output.subarray(end, end + CONTEXT_BYTES)),
      old: toByteText(input.subarray(from, from + CONTEXT_BYTES)),
      separator: this.#separator(),
    };
  }

  /** The opening of an empty record has no comma, so nothing else can follow it as it stands. */
  #isInside({ end, is }: Replacement, offset: number): boolean {
    return offset < end || (offset === end && is === 'opening' && this.#block.output[end - 1] !== COMMA);
  }

  #edge(at: number, givenUp = '', outermost = at): Edge {
    const { start } = this.#block;
    return { offset: start + at, givenUp, outermost: start + outermost };
  }

  #around({ start, end, from, to, is }: Replacement, offset: number): [Edge, Edge] {
    const { input, output } = this.#block;
    let kept = from;
    while (is === 'opening' && isBlank(input[kept])) kept++;
    return [
      this.#edge(kept, toByteText(output.subarray(start, offset))),
      this.#edge(to, toByteText(output.subarray(offset, end))),
    ];
  }

  /** A code that ends a colour belongs to the text before it. All else that was taken out belongs to the text after. */
  #between(offset: number): [Edge, Edge] {
    const all = this.#replacements;
    const last = all[this.#next - 1];
    const first = (last?.to ?? 0) + offset - (last?.end ?? 0);
    let [middle, end] = [first, first];
    for (let at = this.#next, code = all[at]; this.#hasColors && code?.start === offset; code = all[++at]) {
      end = code.to;
      if (RESET.test(toByteText(this.#block.input.subarray(code.from, code.to)))) middle = end;
    }
    return [this.#edge(middle, '', end), this.#edge(middle, '', first)];
  }

  #separator(): string | undefined {
    if (!this.#opening) return undefined;
    const { input } = this.#block;
    const brace = this.#opening.to - 1;
    let start = brace;
    while (isBlank(input[start - 1])) start--;
    return toByteText(input.subarray(start, brace));
  }
}
