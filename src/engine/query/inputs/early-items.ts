// `first(.[] | f)` on an array that is still being indexed. The rest of the file cannot change its first items.
import { type Expression, type Steps, stepsOf } from '../../jq/shared/expression.ts';
import { eachRecord } from '../plan/each-record.ts';
import type { Job, Lines } from '../plan/job.ts';
import { childrenOf } from '../plan/records.ts';
import { withCall } from './input-use.ts';
import type { QueryInput, QueryInputs } from './query-input.ts';

/** The inputs, of which the first is looked at before it is known how to use them. */
export class EarlyItems {
  readonly #stages: AsyncGenerator<QueryInput, void, undefined>;
  #current: QueryInput | undefined;

  constructor(inputs: QueryInputs) {
    this.#stages = (async function* () {
      yield* inputs;
    })();
  }

  /** The first input, if it is an array that is still being indexed. */
  async begin(): Promise<QueryInput | undefined> {
    const first = await this.#advance();
    return first && !first.document.complete && first.document.root.kind === 'array' ? first : undefined;
  }

  /** The program, with the array's items in the place of `inputs`. */
  feeding(program: Expression, jobFor: (input: QueryInput) => Job): Steps {
    const referent = ({ intermediate }: Job, steps: Steps) =>
      this.#eachItem(steps, (input) => ({ ...jobFor(input), intermediate }));
    return stepsOf(withCall(program, 'inputs/0', { type: 'held', referent, isStream: true }));
  }

  /** The inputs from the present one on. */
  async *rest(): AsyncGenerator<QueryInput, void, undefined> {
    if (this.#current) yield this.#current;
    yield* this.#stages;
  }

  async close(): Promise<void> {
    await this.#stages.return();
  }

  async #advance(): Promise<QueryInput | undefined> {
    this.#current = (await this.#stages.next()).value ?? undefined;
    return this.#current;
  }

  async *#eachItem(steps: Steps, jobFor: (input: QueryInput) => Job): Lines {
    for (let input = this.#current, from = 0; input; input = await this.#advance()) {
      const { document } = input;
      const job = jobFor(input);
      const [node] =
        document.root.kind === 'stream' ? await document.children(document.root, 0, 1, job) : [document.root];
      if (!node) return;
      const isAll = document.complete || document.settledCount > 0;
      const to = isAll ? node.childCount : document.settledItems;
      if (to > from) yield* eachRecord(job, steps, { ...childrenOf({ document, node, path: [] }), from, to });
      if (isAll) return;
      from = Math.max(from, to);
    }
  }
}
