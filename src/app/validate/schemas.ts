import { computed, signal } from '@preact/signals';
import { watch } from '../../common/watch.ts';
import type { Validator, ValidatorContext } from './validator.ts';

/** What the page knows of schemas at all times. All that applies one is loaded on demand. */
export function createSchemas<Context extends ValidatorContext>(context: Context) {
  const { hub, documents, hubSignals, page } = context;
  const table = () => hubSignals.track('schemas', () => hub.table('schemas'));
  const current = computed(() => table().get(documents.current.value?.entry.id ?? ''));
  const validator = signal<Validator>();

  watch(
    () => current.value && !validator.peek(),
    (isNeeded) =>
      isNeeded &&
      import('./validator.ts').then(({ Validator }) => {
        validator.value ??= new Validator(context, current);
      }, page.toastError),
  );

  return {
    all: () => [...table().values()],
    /** The current document's. */
    current,
    /** Set once a document that has a schema has been on show. */
    validator,
    isDialogOpen: signal(false),
    isListOpen: signal(false),
  };
}
