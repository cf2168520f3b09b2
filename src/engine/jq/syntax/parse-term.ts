import {
  arrayOf,
  call,
  conditional,
  type Expression,
  IDENTITY,
  ITERATE,
  json,
  literal,
  lookup,
  objectOf,
  pipe,
} from '../shared/expression.ts';
import { negateLiteral, respellLiteral } from '../shared/numbers.ts';
import { type Cursor, NAME, VARIABLE } from './cursor.ts';
import { parseObject, parseVariable } from './parse-object.ts';
import { parsePatterns } from './parse-pattern.ts';
import { formatted, parseString, startsString } from './parse-string.ts';

const FIELD = /^\.[a-z_]/i;
const NUMBER = /^\.?\d/;
const KEYWORDS = new Set(
  'as def if then elif else end and or reduce foreach try catch label import include module'.split(' '),
);

function queryUntil(cursor: Cursor, closing: string): Expression {
  const query = cursor.grammar.query(cursor);
  cursor.expect(closing);
  return query;
}

function parseIf(cursor: Cursor): Expression {
  const condition = queryUntil(cursor, 'then');
  const yes = cursor.grammar.query(cursor);
  if (cursor.accept('elif')) return conditional(condition, yes, parseIf(cursor));
  const no = cursor.accept('else') ? cursor.grammar.query(cursor) : IDENTITY;
  cursor.expect('end');
  return conditional(condition, yes, no);
}

function parseFold(cursor: Cursor, givesEach: boolean): Expression {
  const values = cursor.grammar.operators(cursor);
  cursor.expect('as');
  const outer = cursor.scope;
  const { source, id, within } = parsePatterns(cursor).forFold(values);
  const inner = cursor.scope;
  cursor.expect('(');
  cursor.scope = outer;
  const start = queryUntil(cursor, ';');
  cursor.scope = inner;
  const update = within(cursor.grammar.query(cursor));
  const extract = givesEach ? (cursor.accept(';') ? within(cursor.grammar.query(cursor)) : IDENTITY) : undefined;
  cursor.expect(')');
  cursor.scope = outer;
  return { type: 'fold', source, id, start, update, extract };
}

function parseCall(cursor: Cursor): Expression {
  const { start } = cursor;
  const name = cursor.take();
  const args: Expression[] = [];
  if (cursor.accept('(')) {
    do args.push(cursor.grammar.query(cursor));
    while (cursor.accept(';'));
    cursor.expect(')');
  } else if (['null', 'true', 'false'].includes(name)) {
    return json(name);
  }
  return cursor.resolve(`${name}/${args.length}`, start, args, start + name.length);
}

function parseBreak(cursor: Cursor): Expression {
  const { start } = cursor;
  return pipe(cursor.resolve(`label ${cursor.takeLike(VARIABLE, 'a label')}`, start), call('error'));
}

function negated(operand: Expression): Expression {
  const isNumber = operand.type === 'literal' && /^-?\d/.test(operand.json) && !operand.json.includes('E');
  return isNumber ? json(negateLiteral(operand.json)) : { type: 'negate', operand };
}

function parseStart(cursor: Cursor): Expression {
  const { token } = cursor;
  if (FIELD.test(token)) return IDENTITY;
  if (NUMBER.test(token)) return json(respellLiteral(cursor.take()));
  if (token === '"') return parseString(cursor);
  if (startsString(cursor))
    return cursor.take() && cursor.token === '"' ? parseString(cursor, token) : formatted(token);
  if (/^\$./.test(token)) return parseVariable(cursor);
  if (cursor.accept('.')) return startsString(cursor) ? withKey(cursor, IDENTITY, parseString(cursor)) : IDENTITY;
  if (cursor.accept('..')) return call('recurse');
  if (cursor.accept('-')) return negated(parseTerm(cursor));
  if (cursor.accept('(')) return queryUntil(cursor, ')');
  if (cursor.accept('[')) return cursor.accept(']') ? json('[]') : arrayOf(queryUntil(cursor, ']'));
  if (cursor.accept('{')) return parseObject(cursor);
  if (cursor.accept('if')) return parseIf(cursor);
  if (cursor.accept('reduce') || cursor.accept('foreach')) return parseFold(cursor, token === 'foreach');
  if (cursor.accept('break')) return parseBreak(cursor);
  if (cursor.accept('try')) {
    return { type: 'try', body: parseTerm(cursor), handler: cursor.accept('catch') ? parseTerm(cursor) : undefined };
  }
  return NAME.test(token) && !KEYWORDS.has(token) ? parseCall(cursor) : cursor.miss('a value or a filter');
}

/** A question mark here forgives this one step, and not the term before it. */
function withKey(cursor: Cursor, term: Expression, key: Expression): Expression {
  return lookup(term, key, cursor.accept('?'));
}

/** From just after the opening bracket. */
function parseBrackets(cursor: Cursor, term: Expression): Expression {
  if (cursor.accept(']')) return pipe(term, cursor.accept('?') ? { type: 'try', body: ITERATE } : ITERATE);
  const first = cursor.token === ':' ? undefined : cursor.grammar.query(cursor);
  if (first && cursor.accept(']')) return withKey(cursor, term, first);
  if (!cursor.accept(':')) cursor.miss('`]`');
  const end = first && cursor.accept(']') ? literal(null) : queryUntil(cursor, ']');
  const bounds = [
    { key: literal('start'), value: first ?? literal(null) },
    { key: literal('end'), value: end },
  ];
  return withKey(cursor, term, objectOf(bounds));
}

/** A value with all the keys, brackets and question marks that follow it. */
export function parseTerm(cursor: Cursor): Expression {
  for (let term = parseStart(cursor); ; ) {
    if (FIELD.test(cursor.token)) term = withKey(cursor, term, literal(cursor.take().slice(1)));
    else if (cursor.accept('[')) term = parseBrackets(cursor, term);
    else if (cursor.accept('?')) term = { type: 'try', body: term };
    else if (!cursor.accept('.')) return term;
    else term = cursor.accept('[') ? parseBrackets(cursor, term) : withKey(cursor, term, parseQuotedKey(cursor));
  }
}

function parseQuotedKey(cursor: Cursor): Expression {
  return startsString(cursor) ? parseString(cursor) : cursor.miss('a key');
}
