import type { Signal } from '@preact/signals';
import { checkProgram } from '../../engine/query/run-query.ts';
import type { Documents } from '../documents/documents.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { Services } from '../services/services.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { fitSlurp } from './fit-slurp.ts';
import type { Draft } from './query-box.ts';
import { formatRequest } from './query-request.ts';
import type { QueryRun } from './query-run.ts';

export interface Needs extends Services {
  readonly navigation: Navigation;
  readonly workspace: Workspace;
  readonly documents: Documents;
}

interface Context extends Needs {
  readonly draft: Signal<Draft>;
  readonly syntaxError: Signal<string | undefined>;
  readonly run: QueryRun;
  readonly copied: string | undefined;
}

/** Of each box, the draft that was submitted last. One that took longer to check must not run after it. */
const latest = new WeakMap<Signal<Draft>, Draft>();

/** For the editor too, which reaches the engine only through the app. */
export const findSyntaxError = checkProgram;

/**
 * Unless the draft `isExact`, its Slurp may be switched. One that is not valid jq leaves the last result, the link and
 * the history as they are.
 */
export async function runDraft(context: Context, typed: Draft, isExact: boolean): Promise<void> {
  const { page, navigation, workspace, documents, draft, syntaxError, run, copied } = context;
  if (!navigation.documentId.peek()) return page.toast('Open a document first, then run the filter.');
  latest.set(draft, typed);
  if (!formatRequest(typed)) {
    if (navigation.query.peek()) navigation.navigate({ query: '', path: [] });
    return;
  }
  const error = await findSyntaxError(typed.program);
  if (error) {
    if (typed === draft.peek()) syntaxError.value = error.message;
    return;
  }
  // Running a query again that has just been found to have Slurp wrong takes the advice.
  const isAgain = !isExact && formatRequest(typed) === navigation.query.peek();
  const takesAdvice = isAgain && run.state.peek().switchingSlurp === 'mends';
  const request = takesAdvice
    ? { program: typed.program, slurp: !typed.slurp }
    : await fitSlurp(typed, documents.current.peek()?.phase.document, copied);
  if (latest.get(draft) !== typed) return;
  if (typed === draft.peek()) draft.value = request;
  const text = formatRequest(request);
  if (text === navigation.query.peek()) run.again();
  else navigation.navigate({ query: text, path: [] });
  await workspace.recordQuery(text);
}
