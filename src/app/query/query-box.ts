import { batch, effect, signal } from '@preact/signals';
import type { Navigation } from '../navigation/navigation.ts';
import { parseRequest, type Request } from './query-request.ts';

export type Mode = 'search' | 'jq';

export interface Draft extends Request {
  /** Typed or pasted. One from a link, the history or a saved query is run just as it was kept. */
  readonly isTyped?: boolean;
  /** Lode turned Slurp on for a record's path, and turns it off when the path goes. */
  readonly isSlurpForPath?: boolean;
}

/** A dot at the start, or just inside an opening: `.a`, `[.a]`, `select(.a)`, `select((try .a`. Or a definition. */
const STARTS_AS_JQ = /^(--slurp )?(\w+\()?[[{(]*(\(try )?\.|^def \w+(\(\$\w+\))?: /;

export type QueryBox = ReturnType<typeof createQueryBox>;

/** What the box at the top holds: a text to search for, or a jq program. */
export function createQueryBox({ query }: Navigation) {
  const mode = signal<Mode>('search');
  const searchText = signal('');

  /** What the box holds in jq mode, which need not have been run. */
  const draft = signal<Draft>(parseRequest(''));

  /** Whether the box turned to jq by itself, or the user has insisted on searching. */
  let lastSwitch: 'guessed' | 'insisted' | undefined;

  /** The text may start with `--slurp`, as Lode lists a query that has it. */
  function editProgram(text: string): void {
    const { program, slurp } = parseRequest(text);
    const before = draft.peek();
    const startsAfresh = slurp || (before.isSlurpForPath && !program.startsWith('.['));
    draft.value = { ...(startsAfresh ? { slurp } : before), program, isTyped: true };
  }

  function editSearch(text: string): void {
    const turnsIntoJq = lastSwitch !== 'insisted' && STARTS_AS_JQ.test(text) && !STARTS_AS_JQ.test(searchText.peek());
    batch(() => {
      searchText.value = text;
      if (!text) lastSwitch = undefined;
      if (!turnsIntoJq) return;
      switchTo('jq');
      editProgram(text);
      lastSwitch = 'guessed';
    });
  }

  /** Going back after a wrong guess takes the text along, so ".png" is one click from being searched for. */
  function switchTo(next: Mode): void {
    if (next === mode.peek()) return;
    const undoesGuess = lastSwitch === 'guessed';
    const { program } = draft.peek();
    lastSwitch = undoesGuess && program ? 'insisted' : undefined;
    batch(() => {
      mode.value = next;
      searchText.value = undoesGuess ? program : '';
      if (undoesGuess) editProgram('');
    });
  }

  // A link, Back, a saved query or the table can run a program too.
  effect(() => {
    if (!query.value) return;
    lastSwitch = undefined;
    const request = parseRequest(query.value);
    const typed = draft.peek();
    if (typed.program.trim() !== request.program || typed.slurp !== request.slurp) draft.value = request;
    switchTo('jq');
  });

  return { mode, searchText, draft, editProgram, editSearch, switchTo };
}
