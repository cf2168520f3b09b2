import { ACTIONS, FORMS, WAYS } from './table.ts';
import type { Form } from './types.ts';

const FORMS_A_BATCH = 12;
/** For a way that is dealt no other. It is the cheapest, and every surface has it. */
const FALLBACK = 'last record';

const batchCount = Math.ceil(FORMS.length / FORMS_A_BATCH);

/** Each takes rows from all over the table, so that they last about as long. */
export const BATCHES = Array.from({ length: batchCount }, (_, batch) =>
  FORMS.filter((_, at) => at % batchCount === batch),
);

/** A form's actions are dealt among the ways that have them. The deal starts one way later for each form. */
export function actionsOf(form: Form, way: string): string[] {
  const dealt = Object.keys(ACTIONS).filter((action, at) => {
    const ways = Object.keys(WAYS).filter((each) => WAYS[each].surface in ACTIONS[action]);
    return ways[(FORMS.indexOf(form) + at) % ways.length] === way;
  });
  return dealt.length > 0 ? dealt : [FALLBACK];
}
