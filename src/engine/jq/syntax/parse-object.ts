import { type Expression, IDENTITY, json, literal, lookup, type Member, objectOf, pipe } from '../shared/expression.ts';
import { type Cursor, NAME } from './cursor.ts';
import { parseString, startsString } from './parse-string.ts';

/** A variable, or `$__loc__`. */
export function parseVariable(cursor: Cursor): Expression {
  const { start } = cursor;
  const name = cursor.take();
  if (name !== '$__loc__') return cursor.resolve(name, start);
  return json(`{"file":"<top-level>","line":${cursor.text.slice(0, start).split('\n').length}}`);
}

/** A name, a string or an expression in brackets, as the key of an object or of a pattern. */
export function parseKey(cursor: Cursor): Expression {
  if (startsString(cursor)) return parseString(cursor);
  if (!cursor.accept('(')) return literal(cursor.takeLike(NAME, 'a key'));
  const key = cursor.grammar.query(cursor);
  cursor.expect(')');
  return key;
}

function parseValue(cursor: Cursor): Expression {
  const first = cursor.grammar.operators(cursor);
  return cursor.accept('|') ? pipe(first, parseValue(cursor)) : first;
}

function parseMember(cursor: Cursor): Member {
  const { token } = cursor;
  if (/^\$./.test(token)) {
    const value = parseVariable(cursor);
    return cursor.accept(':') ? { key: value, value: parseValue(cursor) } : { key: literal(token.slice(1)), value };
  }
  const key = parseKey(cursor);
  if (cursor.accept(':')) return { key, value: parseValue(cursor) };
  return token === '(' ? cursor.miss('`:`') : { key, value: lookup(IDENTITY, key) };
}

/** From just after the opening brace. */
export function parseObject(cursor: Cursor): Expression {
  const members: Member[] = [];
  while (cursor.token !== '}') {
    members.push(parseMember(cursor));
    if (!cursor.accept(',')) break;
  }
  cursor.expect('}');
  return objectOf(members);
}
