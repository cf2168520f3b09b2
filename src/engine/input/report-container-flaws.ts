import type { Problem } from '../document/findings.ts';
import { LIMITS } from '../document/limits.ts';
import type { Indexing } from './indexing.ts';
import type { Flaw } from './shared/container-flaws.ts';
import { withinLine } from './shared/text-around.ts';

/** A flaw of an outer layer, whose offsets mean nothing in the text that was inside it. */
export const passedInward = ({ cause, offset, suspect }: Flaw): Flaw => ({
  cause,
  offset: offset === undefined ? undefined : 0,
  suspect: suspect && { start: 0, end: Number.POSITIVE_INFINITY },
});

function describeSuspect(first = 1, last = 1): string {
  const [from, to] = [first, last].map((line) => line.toLocaleString('en'));
  return `${from === to ? `Line ${from}` : `Lines ${from} to ${to}`} may hold wrong values.`;
}

/** Adds the damage to a text's containers to its problems. They are the cause of the others, so all stay listed. */
export async function reportFlaws(indexing: Indexing, flaws: readonly Flaw[]): Promise<void> {
  if (flaws.length === 0) return;
  const { findings } = indexing;
  const { text } = indexing.asWritten;
  const offsetsOf = ({ offset = text.size, suspect }: Flaw) =>
    suspect ? [offset, suspect.start, Math.max(0, Math.min(suspect.end, text.size) - 1)] : [offset];
  const offsets = [...new Set(flaws.flatMap(offsetsOf))].sort((a, b) => a - b);
  const surveyed = new Map((await indexing.asWritten.survey(offsets)).map((found) => [found.place.offset, found]));

  const problems = flaws.slice(0, LIMITS.problems).flatMap((flaw): Problem[] => {
    const [found, first, last] = offsetsOf(flaw).map((offset) => surveyed.get(offset));
    const effect = first && { effect: describeSuspect(first.place.line, last?.place.line), isSuspect: true };
    return found ? [{ ...found.place, cause: flaw.cause, ...effect, excerpt: withinLine(found.around) }] : [];
  });
  findings.problems.splice(LIMITS.problems - problems.length);
  // Damage that ends the text comes first, before the record that it cut in two.
  const endings = problems.filter((_, at) => flaws[at]?.offset === undefined);
  const others = [...findings.problems, ...problems.filter((problem) => !endings.includes(problem))];
  findings.problems = [...endings, ...others.sort((a, b) => a.offset - b.offset)];
  findings.problemCount += flaws.length;
}
