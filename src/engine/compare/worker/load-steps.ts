import { decodeText } from '../../document/strings.ts';
import type { Source } from '../../source/source.ts';
import { Reformatter } from '../../tree/worker/reformat.ts';
import { Entries } from '../shared/entries.ts';
import type { Frame } from '../shared/frame.ts';
import { joinKey } from '../shared/join-key.ts';
import { CARRIED, countOf, fieldOf, has, INDEX, NEW, OLD, SIZE, START, type Steps } from '../shared/steps.ts';
import { NONE } from './align/fewest-edits.ts';
import { Hasher } from './hash-values.ts';
import { readSpans } from './read-spans.ts';
import { Tape } from './tape.ts';
import { type Listener, type Spot, Walk } from './walk-step.ts';

export interface StepsRequest {
  readonly frame: Frame;
  readonly sources: { readonly old: Source; readonly new: Source; readonly carried?: Source };
}

const OPENINGS = [...'{['].map((bracket) => bracket.charCodeAt(0));

/** A value's text with no white space between its tokens. */
export const compact = (text: Uint8Array) =>
  OPENINGS.includes(text[0] as number) ? new Reformatter('compact').push(text) : text;

/** Reads the children of some steps, and gives a way to begin the walk of each. A walk holds until the next begins. */
export async function loadSteps({ frame, sources }: StepsRequest, steps: Steps) {
  const isCarried = (step: number) => sources.carried !== undefined && fieldOf(steps, step, CARRIED) >= 0;
  const column = (field: number, isWanted = (_step: number) => true) =>
    new Float64Array(countOf(steps)).map((_, step) => (isWanted(step) ? fieldOf(steps, step, field) : 0));
  const oldText = await readSpans(sources.old, column(OLD + START), column(OLD + SIZE));
  const newText = await readSpans(
    sources.new,
    column(NEW + START),
    column(NEW + SIZE, (step) => !isCarried(step)),
  );
  const carriedText = await readSpans(sources.carried ?? sources.new, column(CARRIED), column(NEW + SIZE, isCarried));
  const hasher = new Hasher(frame);
  const isObject = frame.container?.kind === 'object';
  let spare = new Uint32Array(1024);

  function tapeOf(step: number, side: number, text: Uint8Array, isDeep: boolean): Entries {
    hasher.text(text.length).set(text);
    const [offset, firstIndex] = [fieldOf(steps, step, side + START), fieldOf(steps, step, side + INDEX)];
    return hasher.describe({ offset, isObject, firstIndex, isDeep });
  }

  /** Out of the kernel's memory, which the new child is about to take. */
  function kept({ words }: Entries): Entries {
    if (spare.length < words.length) spare = new Uint32Array(2 * words.length);
    spare.set(words);
    return new Entries(spare.subarray(0, words.length));
  }

  function begin(step: number, shift: number, listener: Listener) {
    const [hasOld, hasNew] = [has(steps, step, OLD), has(steps, step, NEW)];
    const old = hasOld ? new Tape(oldText.of(step), kept(tapeOf(step, OLD, oldText.of(step), hasNew))) : undefined;
    const text = hasNew ? (isCarried(step) ? carriedText : newText).of(step) : oldText.of(step);
    const now = old && !hasNew ? old : new Tape(text, tapeOf(step, NEW, text, hasOld));
    const position = fieldOf(steps, step, OLD + INDEX) + shift;
    const top: Spot = { parent: undefined, old: hasOld ? 0 : NONE, new: hasNew ? 0 : NONE, position };
    const parts = hasher.keySpans.map(({ start, end }) => decodeText(compact(text.subarray(start, end))));
    return { walk: new Walk(frame, old ?? now, now, listener), top, key: frame.key ?? joinKey(parts) };
  }

  function free(): void {
    for (const texts of [oldText, newText, carriedText]) texts.free();
  }

  return { begin, free };
}

export type BegunWalk = ReturnType<Awaited<ReturnType<typeof loadSteps>>['begin']>;
