import { CARRIAGE_RETURN, LINE_FEED, SPACE, TAB } from '../../../kernel/assembly/scan/bytes.ts';
import { blocksOf, type RewriteSettings } from '../../input/worker/rewrite/blocks.ts';
import { readSpan } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import type { Block } from './replacements.ts';
import type { Changed } from './trace-runs.ts';

type Filter = (bytes: Uint8Array) => Uint8Array;

/** A log's plain lines are empty in its JSON, and may stand between other records now. */
function withoutEmptyLines(): Filter {
  let isLineEmpty = true;
  return (bytes) => {
    const kept = new Uint8Array(bytes.length);
    let length = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (byte === LINE_FEED) isLineEmpty = true;
      else if (byte !== CARRIAGE_RETURN && !(isLineEmpty && (byte === SPACE || byte === TAB))) {
        kept[length++] = byte;
        isLineEmpty = false;
      }
    }
    return kept.subarray(0, length);
  };
}

/** The JSON that is expected, a part at a time. */
class Expected {
  readonly #json: Source;
  readonly #end: number;
  readonly #partBytes: number;
  readonly #filter: Filter;
  #next: number;
  #part: Uint8Array = new Uint8Array();

  constructor(json: Source, { start, end }: Changed, partBytes: number, filter: Filter) {
    this.#json = json;
    this.#next = start;
    this.#end = Math.min(end, json.size);
    this.#partBytes = partBytes;
    this.#filter = filter;
  }

  /** Empty at the end. */
  async peek(): Promise<Uint8Array> {
    while (this.#part.length === 0 && this.#next < this.#end) {
      const start = this.#next;
      this.#next = Math.min(this.#end, start + this.#partBytes);
      this.#part = this.#filter(await readSpan(this.#json, { start, end: this.#next }));
    }
    return this.#part;
  }

  skip(length: number): void {
    this.#part = this.#part.subarray(length);
  }
}

const EXCERPT_BYTES = 32;

/**
 * Rewrites a changed stretch of the edited text, as opening the saved file will, and compares that with the edited
 * JSON. Gives the text around the first difference, if there is one.
 */
export async function readBack(
  settings: RewriteSettings,
  json: Source,
  changed: Changed,
  onBlock: (block: Block) => void,
): Promise<Uint8Array | undefined> {
  const newFilter = settings.rewriting === 'prefixes' ? withoutEmptyLines : (): Filter => (bytes) => bytes;
  const expected = new Expected(json, changed, settings.blockBytes, newFilter());
  const filter = newFilter();
  const around = (bytes: Uint8Array, at: number) => bytes.subarray(Math.max(0, at - EXCERPT_BYTES), at + EXCERPT_BYTES);
  for await (const block of blocksOf(settings, { start: changed.from, end: settings.source.size }, true)) {
    onBlock(block);
    for (let actual = filter(block.output); actual.length > 0; ) {
      const part = await expected.peek();
      if (part.length === 0) return Number.isFinite(changed.end) ? undefined : around(actual, 0);
      const length = Math.min(part.length, actual.length);
      for (let at = 0; at < length; at++) if (part[at] !== actual[at]) return around(part, at);
      expected.skip(length);
      actual = actual.subarray(length);
    }
  }
  const rest = await expected.peek();
  return rest.length > 0 ? around(rest, 0) : undefined;
}
