import { wellFormed } from '../shared/code-points.ts';
import { call, type Expression, literal, pipe, stringOf } from '../shared/expression.ts';
import type { Cursor } from './cursor.ts';

const PIECE = /[^"\\]+|(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))+/y;

export const startsString = ({ token }: Cursor) => token === '"' || /^@./.test(token);

export const formatted = (name: string) =>
  name === '@text' ? call('tostring') : call('format', literal(name.slice(1)));

function readText(cursor: Cursor, from: number): [text: string, end: number] {
  let text = '';
  for (let at = from; ; at = PIECE.lastIndex) {
    PIECE.lastIndex = at;
    const piece = PIECE.exec(cursor.text)?.[0];
    if (piece === undefined) return [wellFormed(text), at];
    text += piece.startsWith('\\') ? JSON.parse(`"${piece}"`) : piece;
  }
}

/** A string with what it interpolates. `format` is the name before it, if that has been taken already. */
export function parseString(cursor: Cursor, format = cursor.token === '"' ? '@text' : cursor.take()): Expression {
  if (cursor.token !== '"') cursor.miss('a string');
  const opening = cursor.start;
  const parts: Expression[] = [];
  for (let at = opening + 1; ; at = cursor.start + 1) {
    const [text, end] = readText(cursor, at);
    if (text) parts.push(literal(text));
    if (cursor.text[end] === '"') {
      cursor.moveTo(end + 1);
      break;
    }
    if (end + 1 >= cursor.text.length)
      cursor.fail('syntax error: this string has no closing quote', opening, opening + 1);
    const escaped = cursor.text.slice(end, end + 2);
    if (escaped !== '\\(') {
      cursor.fail(`syntax error: ${escaped} is no escape. For a backslash, write \\\\`, end, end + 2);
    }
    cursor.moveTo(end + 2);
    parts.push(pipe(cursor.grammar.query(cursor), formatted(format)));
    if ((cursor.token as string) !== ')') cursor.miss('`)`');
  }
  const [first = literal(''), ...rest] = parts;
  if (rest.length === 0 && stringOf(first) !== undefined) return first;
  return rest.reduce((left, right): Expression => ({ type: 'binary', operator: '+', left, right }), first);
}
