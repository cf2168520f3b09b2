import { isBuiltin } from './builtins.ts';
import { Cursor, UnknownSyntax } from './cursor.ts';
import { binary, type Expression, type Operator, pipe, type Steps, stepsOf } from './expression.ts';
import { parseTerm, skipPatterns } from './parse-term.ts';

export interface Program {
  /** The functions that the program starts by defining. Real jq gets them with every part that it runs. */
  readonly definitions: string;
  readonly body: Expression;
  /** True if the program is certainly valid, so that real jq need not be loaded to check it. */
  readonly understood: boolean;
}

/** Loosest first. Assignments and comparisons do not chain, and `//` groups to the right. */
const LEVELS = [
  { operators: ['//'], groups: 'right' },
  { operators: ['=', '|=', '+=', '-=', '*=', '/=', '%=', '//='], groups: 'never', opaque: true },
  { operators: ['or'], groups: 'left' },
  { operators: ['and'], groups: 'left' },
  { operators: ['==', '!=', '<', '<=', '>', '>='], groups: 'never' },
  { operators: ['+', '-'], groups: 'left' },
  { operators: ['*', '/', '%'], groups: 'left' },
];

function parseOperators(cursor: Cursor, depth = 0): Expression {
  const level = LEVELS[depth];
  if (!level) return parseTerm(cursor);
  const start = cursor.position;
  let left = parseOperators(cursor, depth + 1);
  while (level.operators.includes(cursor.peek())) {
    const operator = cursor.take() as Operator;
    const right = parseOperators(cursor, level.groups === 'right' ? depth : depth + 1);
    left = level.opaque ? cursor.opaqueFrom(start) : binary(left, operator, right);
    if (level.groups === 'never') break;
  }
  return left;
}

function skipDefinition(cursor: Cursor): void {
  const name = cursor.take();
  let arity = 0;
  if (cursor.accept('(')) {
    do {
      cursor.take();
      arity++;
    } while (cursor.accept(';'));
    cursor.expect(')');
  }
  // The planner would go on reading the name as the built-in function.
  if (isBuiltin(`${name}/${arity}`)) throw new UnknownSyntax();
  cursor.expect(':');
  parseQuery(cursor);
  cursor.expect(';');
}

/** A definition, label or variable is in scope for the rest of the query, so all of that is one opaque part. */
function parseItem(cursor: Cursor): Expression {
  const start = cursor.position;
  if (cursor.accept('def')) {
    skipDefinition(cursor);
  } else if (cursor.accept('label')) {
    cursor.take();
    cursor.expect('|');
  } else {
    const expression = parseOperators(cursor);
    if (!cursor.accept('as')) return expression;
    skipPatterns(cursor);
    cursor.expect('|');
  }
  parseQuery(cursor);
  return cursor.opaqueFrom(start);
}

function parseQuery(cursor: Cursor): Expression {
  let left = parseItem(cursor);
  while (cursor.accept(',')) left = { type: 'comma', left, right: parseItem(cursor) };
  return cursor.accept('|') ? pipe(left, parseQuery(cursor)) : left;
}

/** Undefined if the program is wrong, or cannot be split into parts: it reads further input, say, or halts. */
export function parseProgram(text: string): Program | undefined {
  const cursor = new Cursor(text, { query: parseQuery, operators: parseOperators });
  try {
    while (cursor.accept('def')) skipDefinition(cursor);
    const definitions = text.slice(0, cursor.position);
    const body = parseQuery(cursor);
    cursor.expect('');
    return { definitions, body, understood: cursor.understood && definitions === '' };
  } catch (error) {
    if (error instanceof UnknownSyntax || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** For programs that Lode writes itself. */
export function parseSteps(text: string): Steps {
  const program = parseProgram(text);
  if (!program) throw new Error(`This is not a jq program that the planner can read: ${text}`);
  return stepsOf(program.body);
}
