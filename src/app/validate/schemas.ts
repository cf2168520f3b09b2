import { computed, effect, signal } from '@preact/signals';
import type { Validator, ValidatorContext } from './validator.ts';

/** What the page knows of schemas at all times. All that applies one is loaded on demand. */
export function createSchemas(context: ValidatorContext) {
  const { hub, documents, hubSignals, page } = context;
  const all = () => hubSignals.track('schemas', () => hub.table('schemas'));
  const current = computed(() => all().get(documents.current.value?.entry.id ?? ''));
  const validator = signal<Validator>();

  effect(() => {
    if (!current.value) return;
    import('./validator.ts').then(
      ({ Validator }) => (validator.value ??= new Validator(context, current)),
      page.toastError,
    );
  });

  return {
    all,
    /** The current document's. */
    current,
    /** Set once a document that has a schema has been on show. */
    validator,
    isDialogOpen: signal(false),
    isListOpen: signal(false),
  };
}
