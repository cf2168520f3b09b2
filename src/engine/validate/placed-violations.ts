import { mapInOrder } from '../../pool/index.ts';
import type { Place } from '../document/findings.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { Locator } from '../input/locator.ts';
import type { Validation, Violation } from './shared/types.ts';
import type { ValidateEngine } from './worker/tasks.ts';

const PAGE = 5000;

/** All violations, a page at a time, each with its place in the text as it was written. */
export async function* placedViolations(
  engine: ValidateEngine,
  document: JsonDocument,
  validation: Validation,
  signal?: AbortSignal,
): AsyncGenerator<{ violation: Violation; place: Place }[]> {
  const locator = new Locator(engine, document);
  const pages = Array(Math.ceil(validation.count / PAGE)).keys();
  let located: Promise<unknown> = Promise.resolve();
  const read = (page: number, signal: AbortSignal) => {
    // Lines are counted on from the page before.
    const placed = Promise.all([validation.violations(undefined, page * PAGE, PAGE, { signal }), located]).then(
      async ([violations]) => {
        const starts = violations.map(({ start }) => start);
        const places = await locator.placesOf(starts, signal);
        return violations.map((violation, at) => ({ violation, place: places[at] as Place }));
      },
    );
    located = placed;
    return placed;
  };
  yield* mapInOrder(pages, read, { ahead: engine.size + 1, signal });
}
