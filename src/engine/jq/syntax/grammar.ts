// The loosest rules of jq's grammar: pipes, commas, bindings and operators.
import {
  binary,
  bind,
  call,
  comma,
  conditional,
  EMPTY,
  type Expression,
  IDENTITY,
  type Operator,
  pipe,
} from '../shared/expression.ts';
import { withoutConstantBindings } from '../shared/parts.ts';
import { type Cursor, type Grammar, VARIABLE } from './cursor.ts';
import { parseDefinition } from './parse-definition.ts';
import { parsePatterns } from './parse-pattern.ts';
import { parseTerm } from './parse-term.ts';

const ASSIGNMENTS = ['=', '|=', '+=', '-=', '*=', '/=', '%=', '//='];

/** Loosest first. Assignments and comparisons do not chain, and `//` groups to the right. */
const LEVELS = [
  { operators: ['//'], groups: 'right' },
  { operators: ASSIGNMENTS, groups: 'never' },
  { operators: ['or'], groups: 'left' },
  { operators: ['and'], groups: 'left' },
  { operators: ['==', '!=', '<', '<=', '>', '>='], groups: 'never' },
  { operators: ['+', '-'], groups: 'left' },
  { operators: ['*', '/', '%'], groups: 'left' },
];

/** Every assignment is an update. Its right side runs on the whole input, unless it is `|=`. */
function assignment(paths: Expression, operator: string, right: Expression): Expression {
  if (operator === '|=') return call('_modify', paths, right);
  const update = (value: Expression) =>
    operator === '=' ? value : binary(IDENTITY, operator.slice(0, -1) as Operator, value);
  return withoutConstantBindings(bind(right, (value) => call('_modify', paths, update(value))));
}

function parseOperators(cursor: Cursor, depth = 0): Expression {
  const level = LEVELS[depth];
  if (!level) return parseTerm(cursor);
  let left = parseOperators(cursor, depth + 1);
  while (level.operators.includes(cursor.token)) {
    const { start } = cursor;
    const operator = cursor.take();
    const right = parseOperators(cursor, level.groups === 'right' ? depth : depth + 1);
    left = ASSIGNMENTS.includes(operator)
      ? assignment(left, operator, right)
      : binary(left, operator as Operator, right);
    if (level.groups === 'never' && level.operators.includes(cursor.token)) {
      const message = `syntax error: \`${cursor.token}\` cannot follow \`${operator}\` without brackets`;
      cursor.fail(message, start, cursor.start + cursor.token.length);
    }
  }
  return left;
}

/** As in jq, `break` raises an error that only its own label stops. */
function parseLabel(cursor: Cursor): Expression {
  const name = cursor.takeLike(VARIABLE, 'a label, such as `$out`,');
  cursor.expect('|');
  return bind(call('_label'), (label) => {
    cursor.declare(`label ${name}`, () => label);
    const handler = conditional(binary(IDENTITY, '==', label), EMPTY, call('error'));
    return { type: 'try', body: parseQuery(cursor), handler };
  });
}

/** A definition, label or variable is in scope for the rest of the query, so it takes all of that. */
function parseItem(cursor: Cursor): Expression {
  if (cursor.accept('def')) return parseDefinition(cursor).around(parseQuery(cursor));
  if (cursor.accept('label')) return parseLabel(cursor);
  const source = parseOperators(cursor);
  if (!cursor.accept('as')) return source;
  const { match } = parsePatterns(cursor);
  cursor.expect('|');
  return match(source, parseQuery(cursor));
}

function parseQuery(cursor: Cursor): Expression {
  return cursor.scoped(() => {
    const steps: Expression[] = [];
    do {
      const items = [parseItem(cursor)];
      while (cursor.accept(',')) items.push(parseItem(cursor));
      steps.push(comma(items));
    } while (cursor.accept('|'));
    return pipe(...steps);
  });
}

export const GRAMMAR: Grammar = { query: parseQuery, operators: parseOperators };
