import { signal } from '@preact/signals';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Trail } from '../../engine/document/node.ts';
import { createQueryBox } from './query-box.ts';
import type { Request } from './query-request.ts';
import { createQueryRun } from './query-run.ts';
import type { Needs } from './run-draft.ts';

/** The box at the top, and the running of what it holds. */
export function createQuery(needs: Needs) {
  const { engine, page, navigation, documents } = needs;
  const box = createQueryBox(navigation);
  const run = createQueryRun(engine, navigation, documents);
  const { draft } = box;

  /** Why the draft was not run. It goes as soon as the draft changes. */
  const syntaxError = signal<string>();
  draft.subscribe(() => {
    syntaxError.value = undefined;
  });

  /** The last program that was copied from a view. Unless it is a record's path, it runs without Slurp. */
  let copied: string | undefined;

  const closeResult = () => navigation.navigate({ query: '', path: [] });

  function send(isExact: boolean): void {
    performance.mark('lode:query-start');
    const typed = draft.peek();
    import('./run-draft.ts')
      .then(({ runDraft }) => runDraft({ ...needs, draft, syntaxError, run, copied }, typed, isExact))
      .catch(page.toastError);
  }

  const submit = () => send(false);

  function submitWith({ program, slurp }: Request): void {
    draft.value = { program, slurp };
    if (program.trim()) send(true);
  }

  function noteCopied(program: string): string {
    copied = program;
    return program;
  }

  async function pathToCopy(document: JsonDocument, trail: Trail): Promise<string> {
    const origin = run.originOf(document);
    return noteCopied((await import('./shown-program.ts')).pathProgram(document, trail, origin));
  }

  return { ...box, run, syntaxError, submit, submitWith, noteCopied, pathToCopy, closeResult };
}
