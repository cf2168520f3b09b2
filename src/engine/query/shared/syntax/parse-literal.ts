import { type Cursor, UnknownSyntax } from './cursor.ts';
import { binary, call, type Expression, index, literal, type Member, pipe, stringOf } from './expression.ts';

const STRING_TEXT = /(?:[^"\\]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/y;
const LONE_SURROGATE = /\p{Surrogate}/u;

function parseText(cursor: Cursor): Expression {
  // Unlike JSON, jq allows raw control characters in a string.
  const escaped = cursor.match(STRING_TEXT).replaceAll(/[^ -\uffff]/g, (raw) => JSON.stringify(raw).slice(1, -1));
  const text: string = JSON.parse(`"${escaped}"`);
  if (LONE_SURROGATE.test(text)) throw new UnknownSyntax();
  return literal(text);
}

/** What follows the opening quote. As in jq, `"a\(.b)"` is `"a" + (.b | tostring)`. */
export function parseString(cursor: Cursor): Expression {
  let string = parseText(cursor);
  while (cursor.match(/\\\(/y)) {
    string = binary(string, '+', pipe(cursor.parseQuery(), call('tostring')));
    cursor.expect(')');
    string = binary(string, '+', parseText(cursor));
  }
  if (!cursor.match(/"/y)) throw new UnknownSyntax();
  return string;
}

function parseMemberValue(cursor: Cursor): Expression {
  const value = cursor.parseOperators();
  return cursor.accept('|') ? pipe(value, parseMemberValue(cursor)) : value;
}

function parseKey(cursor: Cursor): Expression | undefined {
  const token = cursor.take();
  if (token === '"') return parseString(cursor);
  if (/^[A-Za-z_]\w*$/.test(token)) return literal(token);
  if (token === '(') {
    const key = cursor.parseQuery();
    cursor.expect(')');
    if (cursor.peek() !== ':') throw new UnknownSyntax();
    // jq refuses some computed keys, such as a number, as it compiles the program.
    cursor.understood = false;
    return key;
  }
  if (!/^[$@]\w/.test(token) || token === '$__loc__') throw new UnknownSyntax();
  if (token.startsWith('@') && cursor.accept('"')) parseString(cursor);
  return undefined;
}

function parseMember(cursor: Cursor): Member | undefined {
  const key = parseKey(cursor);
  if (cursor.accept(':')) {
    const value = parseMemberValue(cursor);
    return key && { key, value };
  }
  const name = key && stringOf(key);
  return key && name !== undefined ? { key, value: index(name) } : undefined;
}

/** What follows the opening brace. Undefined if a member is opaque. */
export function parseObject(cursor: Cursor): Expression | undefined {
  const members: (Member | undefined)[] = [];
  while (cursor.peek() !== '}') {
    members.push(parseMember(cursor));
    if (!cursor.accept(',')) break;
  }
  cursor.expect('}');
  return members.every((member) => member !== undefined) ? { type: 'object', members } : undefined;
}
