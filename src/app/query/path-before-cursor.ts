/** Keys, and `null` for "each child". */
export type Steps = readonly (string | null)[];

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const TOKEN = new RegExp(
  [
    String.raw`\.(?<name>[A-Za-z_]\w*)`,
    String.raw`\.?\[\s*(?<inBrackets>${STRING})\s*\]|\.(?<quoted>${STRING})`,
    String.raw`(?<slice>\.?\[[-\d\s]*:[-\d\s]*\])`,
    String.raw`(?<each>\.?\[[-\d\s]*\])`,
    String.raw`(?<callee>\w*)(?<opening>[([{])`,
    String.raw`#.*|${STRING}|\$?\w+|\S`,
  ].join('|'),
  'g',
);

/** Their argument is given each item of their input. */
const OVER_ITEMS = new Set(['map', 'map_values', 'any', 'all', 'sort_by', 'group_by', 'unique_by', 'min_by', 'max_by']);
/** They give one item of their input. */
const ONE_ITEM = new Set(['first', 'last', 'min', 'max', 'min_by', 'max_by']);
/** They give what their last argument does. */
const AS_ARGUMENT = new Set(['', 'first', 'last', 'limit']);
/** What makes a list of its contents adds this, and the next "each child" takes it off again. */
const WRAPPED = Symbol('wrapped');

type Place = readonly (Steps[number] | typeof WRAPPED)[];

/** An open bracket, or the whole program. */
interface Scope {
  readonly callee: string;
  readonly opening: string;
  /** What `.` is at the scope's start, and since its last pipe. */
  readonly outer: Place;
  input: Place;
  /** What the expression so far gives. */
  output: Place;
}

const scopeOf = (outer: Place, callee = '', opening = ''): Scope => ({
  callee,
  opening,
  outer,
  input: outer,
  output: outer,
});

const eachOf = (place: Place): Place => (place.at(-1) === WRAPPED ? place.slice(0, -1) : [...place, null]);

function outputOf({ callee, opening, output }: Scope, before: Place): Place {
  if (opening === '[' || callee === 'map') return [...output, WRAPPED];
  if (opening === '(' && AS_ARGUMENT.has(callee)) return output;
  if (callee === 'group_by') return [...before, WRAPPED];
  return ONE_ITEM.has(callee) ? eachOf(before) : before;
}

function keyOf(literal: string): string {
  try {
    return JSON.parse(literal);
  } catch {
    return literal;
  }
}

/**
 * Where in the document a field typed at the end of an unfinished program would be looked up.
 * It follows paths, pipes and the usual functions, and takes anything else to pass its input on.
 */
export function pathAtEnd(program: string): Steps {
  const enclosing: Scope[] = [];
  let scope = scopeOf([]);
  for (const { 0: token, groups = {} } of program.matchAll(TOKEN)) {
    const { name, inBrackets, quoted = inBrackets, slice, each, callee = '', opening } = groups;
    const key = name ?? (quoted && keyOf(quoted));
    if (key !== undefined) scope.output = [...scope.output, key];
    else if (each || ONE_ITEM.has(token)) scope.output = eachOf(scope.output);
    else if (opening) {
      enclosing.push(scope);
      scope = scopeOf(OVER_ITEMS.has(callee) ? eachOf(scope.input) : scope.input, callee, opening);
    } else if (')]}'.includes(token)) {
      const closed = scope;
      scope = enclosing.pop() ?? scope;
      scope.output = outputOf(closed, scope.input);
    } else if (token === '|') scope.input = scope.output;
    else if (token === ';' || (token === ',' && scope.opening === '{')) scope.output = scope.input = scope.outer;
    else if (!slice && !/^[.?#]/.test(token)) scope.output = scope.input;
  }
  return scope.output.filter((step) => step !== WRAPPED);
}
