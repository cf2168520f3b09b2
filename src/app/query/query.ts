import { signal } from '@preact/signals';
import type { Documents } from '../documents/documents.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { Services } from '../services/services.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { createQueryBox } from './query-box.ts';
import type { Request } from './query-request.ts';
import { formatRequest } from './query-request.ts';
import { createQueryRun } from './query-run.ts';

interface Needs extends Services {
  readonly navigation: Navigation;
  readonly workspace: Workspace;
  readonly documents: Documents;
}

/** The box at the top, and the running of what it holds. */
export function createQuery({ engine, page, navigation, workspace, documents }: Needs) {
  const box = createQueryBox(navigation);
  const run = createQueryRun(engine, navigation, documents);
  const { draft } = box;

  /** Why the draft was not run. It goes as soon as the draft changes. */
  const syntaxError = signal<string>();
  draft.subscribe(() => {
    syntaxError.value = undefined;
  });

  const closeResult = () => navigation.navigate({ query: '', path: [] });

  async function findSyntaxError(program: string) {
    const { checkProgram } = await import('../../engine/query/run-query.ts');
    return checkProgram(program);
  }

  async function runIfValid(request: Request): Promise<void> {
    const error = await findSyntaxError(request.program);
    if (error) {
      if (request === draft.peek()) syntaxError.value = error.message;
      return;
    }
    const text = formatRequest(request);
    if (text === navigation.query.peek()) run.again();
    else navigation.navigate({ query: text, path: [] });
    await workspace.recordQuery(text);
  }

  /** Runs the draft. One that is not valid jq leaves the last result, the link and the history as they are. */
  function submit(): void {
    performance.mark('lode:query-start');
    if (!navigation.documentId.peek()) page.toast('Open a document first, then run the filter.');
    else if (formatRequest(draft.peek())) runIfValid(draft.peek()).catch(page.toastError);
    else if (navigation.query.peek()) closeResult();
  }

  function submitWith(change: Partial<Request>): void {
    draft.value = { ...draft.peek(), ...change };
    if (formatRequest(draft.peek())) submit();
  }

  return { ...box, run, syntaxError, findSyntaxError, submit, submitWith, closeResult };
}
