// Patterns, as in `. as {a: [$x, $y]}`. They come down to plain bindings, one inside another.
import {
  array,
  bind,
  comma,
  type Expression,
  IDENTITY,
  index,
  literal,
  lookup,
  newId,
  pipe,
  variable,
} from '../shared/expression.ts';
import { type Cursor, VARIABLE } from './cursor.ts';
import { parseKey } from './parse-object.ts';

/** Runs the body with the pattern's variables set from each value of the source. */
type Matcher = (source: Expression, body: Expression) => Expression;

export interface Patterns {
  readonly match: Matcher;
  /** The same for `reduce` and `foreach`, which bind one variable: what to go through, and how to take that apart. */
  forFold(source: Expression): { source: Expression; id: string; within(body: Expression): Expression };
}

const binding =
  (id: string): Matcher =>
  (source, body) => ({ type: 'bind', source, id, body });

function ofParts(parts: readonly (readonly [key: Expression, Matcher])[]): Matcher {
  return (source, body) =>
    bind(source, (whole) => parts.reduceRight((inner, [key, match]) => match(pipe(whole, key), inner), body));
}

/** Parses the patterns after `as`, and declares their variables. */
export function parsePatterns(cursor: Cursor): Patterns {
  const ids = new Map<string, string>();
  let matchesOnce = true;

  function parseName(): Matcher {
    const name = cursor.takeLike(VARIABLE, 'a variable, such as `$x`,');
    const id = ids.get(name) ?? newId();
    ids.set(name, id);
    return binding(id);
  }

  function parseMember(): [Expression, Matcher] {
    if (VARIABLE.test(cursor.token)) {
      const key = index(cursor.token.slice(1));
      const named = parseName();
      if (!cursor.accept(':')) return [key, named];
      const inner = parsePattern();
      return [key, (source, body) => bind(source, (value) => named(value, inner(value, body)))];
    }
    const key = parseKey(cursor);
    matchesOnce &&= key.type === 'literal';
    cursor.expect(':');
    return [lookup(IDENTITY, key), parsePattern()];
  }

  function parseList<Item>(parseItem: () => Item, closing: string): Item[] {
    const items = [parseItem()];
    while (cursor.accept(',')) items.push(parseItem());
    cursor.expect(closing);
    return items;
  }

  function parsePattern(): Matcher {
    if (cursor.accept('{')) return ofParts(parseList(parseMember, '}'));
    if (!cursor.accept('[')) return parseName();
    // jq takes an array apart from its end.
    const items = parseList(parsePattern, ']').map((match, at) => [index(at), match] as const);
    return ofParts(items.reverse());
  }

  const isPlain = VARIABLE.test(cursor.token);
  const first = parsePattern();
  const others: Matcher[] = [];
  while (cursor.accept('?//')) others.push(parsePattern());
  for (const [name, id] of ids) cursor.declare(name, () => variable(id));
  const all = [...ids.values()];
  const match = others.length === 0 ? first : withAlternatives([first, ...others], all);

  return {
    match,
    forFold(source) {
      if (isPlain && others.length === 0) return { source, id: all[0] ?? '', within: (body) => body };
      const id = newId();
      if (matchesOnce && others.length === 0) return { source, id, within: (body) => match(variable(id), body) };
      const unpack = ofParts(all.map((own, at) => [index(at), binding(own)]));
      return {
        source: match(source, array(comma(all.map(variable)))),
        id,
        within: (body) => unpack(variable(id), body),
      };
    },
  };
}

/** `?//`: an error, in the pattern or the body, leads to the next. Variables that a pattern lacks are null. */
function withAlternatives(matchers: readonly Matcher[], ids: readonly string[]): Matcher {
  return (source, body) =>
    bind(IDENTITY, (input) =>
      bind(source, (value) => {
        const attempts = matchers.map((match) => match(value, body));
        const tried = attempts.reduceRight((next, attempt) => ({
          type: 'try',
          body: attempt,
          handler: pipe(input, next),
        }));
        return ids.reduce((inner, id) => binding(id)(literal(null), inner), tried);
      }),
    );
}
