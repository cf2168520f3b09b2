// A native RegExp cannot be interrupted, so it is only given texts on which it cannot backtrack for long.
import { ASCII, EVERY, firstChars, type Mask } from './first-chars.ts';
import { canBeEmpty, type Node } from './tree.ts';

/** Oniguruma gives up after backtracking this often from one starting place. */
export const RETRY_LIMIT = 10_000_000;

/** Upper bounds for trying a node at one place. */
interface Work {
  readonly steps: number;
  /** How often what follows it is tried and gets past its first character. */
  readonly ways: number;
}

type Estimate = (length: number) => Work;

const ONE_STEP: Estimate = () => ({ steps: 1, ways: 1 });

function ofSequence(parts: readonly Node[], next: Mask, alphabet: Mask): Estimate {
  let after = next;
  const backwards = parts.toReversed().map((part) => {
    const own = estimate(part, after, alphabet);
    after = firstChars(part, after);
    return own;
  });
  return (length) =>
    backwards.reduce(
      (rest, part) => {
        const { steps, ways } = part(length);
        return { steps: steps + ways * rest.steps, ways: ways * rest.ways };
      },
      { steps: 1, ways: 1 },
    );
}

/** Branches that start differently exclude each other: only one gets anywhere. */
function ofChoice(parts: readonly Node[], next: Mask, alphabet: Mask): Estimate {
  let seen = 0n;
  let overlaps = parts.filter(canBeEmpty).length > 1;
  for (const part of parts) {
    const first = firstChars(part, next) & alphabet;
    overlaps ||= (seen & first) !== 0n;
    seen |= first;
  }
  const branches = parts.map((part) => estimate(part, next, alphabet));
  return (length) =>
    branches
      .map((branch) => branch(length))
      .reduce((a, b) => ({ steps: a.steps + b.steps, ways: overlaps ? a.ways + b.ways : Math.max(a.ways, b.ways) }));
}

function estimate(node: Node, next: Mask, alphabet: Mask): Estimate {
  switch (node.is) {
    case 'sequence':
      return ofSequence(node.parts, next, alphabet);
    case 'choice':
      return ofChoice(node.parts, next, alphabet);
    case 'group':
      return estimate(node.body, next, alphabet);
    case 'look': {
      // What is behind is matched backwards, so nothing is known of what comes first.
      const body = node.behind ? worstCase(node.body) : estimate(node.body, 0n, alphabet);
      return (length) => ({ steps: body(length).steps, ways: 1 });
    }
    case 'repeat': {
      const first = firstChars(node.body, EVERY);
      const body = estimate(node.body, node.max > 1 ? first | next : next, alphabet);
      // In `\d+,` giving a digit back never helps.
      const endsOnce = node.min === node.max || (first & next & alphabet) === 0n;
      return (length) => {
        const { steps, ways } = body(length);
        const rounds = Math.min(node.max, length);
        const paths = ways ** rounds;
        const stops = ways === 1 ? rounds + 1 : 2 * paths;
        return { steps: stops * (steps + 1), ways: endsOnce ? paths : stops };
      };
    }
    default:
      return ONE_STEP;
  }
}

/** For a node of fixed length: every branch is taken to match. */
function worstCase(node: Node): Estimate {
  const of = (part: Node): Work => {
    if ('body' in part) {
      const { steps, ways } = of(part.body);
      const rounds = part.is === 'repeat' ? Math.max(part.max, 1) : 1;
      return { steps: steps * rounds, ways: ways ** rounds };
    }
    if (!('parts' in part)) return { steps: 1, ways: 1 };
    const join = (a: Work, b: Work) => ({
      steps: a.steps + b.steps,
      ways: part.is === 'choice' ? a.ways + b.ways : a.ways * b.ways,
    });
    return part.parts.map(of).reduce(join, { steps: 1, ways: part.is === 'choice' ? 0 : 1 });
  };
  const { steps, ways } = of(node);
  return () => ({ steps: steps * ways, ways: 1 });
}

/** The length of the longest text on which the pattern surely stays within jq's limit, or -1. */
export function safeLength(root: Node, isAscii: boolean): number {
  const work = estimate(root, 0n, isAscii ? ASCII : EVERY);
  // Beyond this, the engines' own backtracking stacks can overflow.
  for (let length = 2 ** 18; length >= 1; length = Math.floor(length * 0.7)) {
    if (work(length).steps <= RETRY_LIMIT) return length;
  }
  return -1;
}
