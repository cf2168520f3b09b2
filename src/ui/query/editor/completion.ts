import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { app } from '../../../app/instance.ts';
import { pathAtEnd } from '../../../app/query/path-before-cursor.ts';
import { builtinNames, keysAt } from '../../../app/query/suggestions.ts';
import { visible } from '../../../common/visible-text.ts';

const PLAIN_KEY = /^[A-Za-z_]\w*$/;

/** True inside a string or a comment. */
const isInText = (before: string) => /["#]/.test(before.replace(/"(?:[^"\\]|\\.)*"|#.*\n/g, ''));

async function completeField(before: string): Promise<CompletionResult | null> {
  const document = app.documents.whole.peek();
  // Not the point of a number, nor the second dot of `..`.
  const typed = /(?<!\b\d+|\.)\.(\w*)$/.exec(before);
  if (!typed || !document) return null;
  const path = pathAtEnd(before.slice(0, typed.index));
  const { slurp } = app.query.draft.peek();
  if (slurp && path[0] !== null) return null;
  const keys = await keysAt(app.engine, document, slurp ? path.slice(1) : path);
  const options = keys.map((key, position) => ({
    label: visible(key),
    apply: PLAIN_KEY.test(key) ? key : JSON.stringify(key),
    sortText: String(position).padStart(4, '0'),
  }));
  return { from: typed.index + 1, options, validFor: /^\w*$/ };
}

async function completeFunction(before: string): Promise<CompletionResult | null> {
  const typed = /(?<![\w.$@])[a-z]\w+$/.exec(before);
  if (!typed) return null;
  return {
    from: typed.index,
    options: builtinNames().map((label) => ({ label })),
    validFor: /^\w+$/,
  };
}

async function complete({ state, pos }: CompletionContext): Promise<CompletionResult | null> {
  const before = state.sliceDoc(0, pos);
  return isInText(before) ? null : ((await completeField(before)) ?? completeFunction(before));
}

/** Nothing is selected until an arrow key says so, so that Enter runs what has been typed. */
export const completion = autocompletion({
  override: [complete],
  selectOnOpen: false,
  icons: false,
  interactionDelay: 0,
});
