import { effect, signal } from '@preact/signals';
import { checkProgram } from '../../engine/query/run-query.ts';
import { engine } from '../documents/engine.ts';
import { toast, toastError } from '../kit/toast.tsx';
import { documentId, navigate, query } from '../shell/location.ts';
import { recordQuery } from '../workspace/connection.ts';
import { draft } from './box-state.ts';
import { formatRequest, type Request } from './request.ts';
import { runAgain } from './run.ts';

/** Why the draft was not run. It goes as soon as the draft changes. */
export const syntaxError = signal<string>();

effect(() => {
  void draft.value;
  syntaxError.value = undefined;
});

export function closeResult(): void {
  navigate({ query: '', path: [] });
}

async function runIfValid(request: Request): Promise<void> {
  const error = await checkProgram(engine, request.program);
  if (error) {
    if (request === draft.peek()) syntaxError.value = error.message;
    return;
  }
  const text = formatRequest(request);
  if (text === query.peek()) runAgain();
  else navigate({ query: text, path: [] });
  await recordQuery(text);
}

/** Runs the draft. One that is not valid jq leaves the last result, the link and the history as they are. */
export function submit(): void {
  performance.mark('lode:query-start');
  if (!documentId.peek()) toast('Open a document first, then run the filter.');
  else if (formatRequest(draft.peek())) runIfValid(draft.peek()).catch(toastError);
  else if (query.peek()) closeResult();
}

export function submitWith(change: Partial<Request>): void {
  draft.value = { ...draft.peek(), ...change };
  if (formatRequest(draft.peek())) submit();
}
