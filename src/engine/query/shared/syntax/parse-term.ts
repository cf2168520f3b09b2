import { callOf, isBuiltin } from './builtins.ts';
import { type Cursor, UnknownSyntax } from './cursor.ts';
import { array, call, type Expression, IDENTITY, ITERATE, index, integerOf, pipe, stringOf } from './expression.ts';
import { parseObject, parseString } from './parse-literal.ts';

const JSON_NUMBER = /^(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d{1,8})?$/;
const KEYWORD = /^(?:as|def|then|elif|else|end|and|or|catch|label|import|include|module)$/;
/** These reach beyond the value in hand. */
const NEEDS_WHOLE_RUN = /^(?:inputs?|input_filename|input_line_number|halt|halt_error|\$__loc__)$/;

export function skipPatterns(cursor: Cursor): void {
  let depth = 0;
  do {
    const token = cursor.take();
    if (token === '') throw new UnknownSyntax();
    if (token === '"') parseString(cursor);
    else if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
  } while (depth > 0 || cursor.accept('?//'));
}

function parseArguments(cursor: Cursor): Expression[] {
  const args: Expression[] = [];
  if (!cursor.accept('(')) return args;
  do args.push(cursor.parseQuery());
  while (cursor.accept(';'));
  cursor.expect(')');
  return args;
}

function parseUntil(cursor: Cursor, closer: string): Expression {
  const expression = cursor.parseQuery();
  cursor.expect(closer);
  return expression;
}

function parseIf(cursor: Cursor): Expression {
  const condition = parseUntil(cursor, 'then');
  const yes = cursor.parseQuery();
  if (cursor.accept('elif')) return { type: 'if', condition, yes, no: parseIf(cursor) };
  const no = cursor.accept('else') ? cursor.parseQuery() : IDENTITY;
  cursor.expect('end');
  return { type: 'if', condition, yes, no };
}

function negated(operand: Expression): Expression {
  const isPositive = operand.type === 'literal' && /^[\d.]*[1-9]/.test(operand.json);
  return isPositive ? { type: 'literal', json: `-${operand.json}` } : { type: 'negate', operand };
}

/** Undefined for what is valid but opaque. */
function parsePrimary(cursor: Cursor): Expression | undefined {
  const token = cursor.take();
  if (token === '.') return IDENTITY;
  if (token === '"') return parseString(cursor);
  if (token === '(') return parseUntil(cursor, ')');
  if (token === '[') return array(cursor.accept(']') ? call('empty') : parseUntil(cursor, ']'));
  if (token === '{') return parseObject(cursor);
  if (token === '-') return negated(parseTerm(cursor));
  if (token === 'if') return parseIf(cursor);
  if (token === 'try') {
    const body = parseTerm(cursor);
    return { type: 'try', body, handler: cursor.accept('catch') ? parseTerm(cursor) : undefined };
  }
  if (JSON_NUMBER.test(token)) return { type: 'literal', json: token };
  if (KEYWORD.test(token) || NEEDS_WHOLE_RUN.test(token)) throw new UnknownSyntax();

  if (token === 'reduce' || token === 'foreach') {
    cursor.parseOperators();
    cursor.expect('as');
    skipPatterns(cursor);
    parseArguments(cursor);
  } else if (token === 'break') {
    cursor.take();
  } else if (token.startsWith('@')) {
    if (cursor.accept('"')) parseString(cursor);
  } else if (/^[A-Za-z_]/.test(token)) {
    const args = parseArguments(cursor);
    if (isBuiltin(`${token}/${args.length}`)) return callOf(token, args);
  } else if (!/^(?:\.\.|\$\w|\.?\d)/.test(token)) {
    throw new UnknownSyntax();
  }
  return undefined;
}

/** What follows `[`. Undefined unless it is constant: anything else is worked out from the input of the whole term. */
function parseBrackets(cursor: Cursor): Expression | undefined {
  if (cursor.accept(']')) return ITERATE;
  const first = cursor.peek() === ':' ? undefined : cursor.parseQuery();
  if (first && cursor.accept(']')) {
    const key = stringOf(first) ?? integerOf(first);
    return key === undefined ? undefined : index(key);
  }
  cursor.expect(':');
  const second = first && cursor.accept(']') ? undefined : parseUntil(cursor, ']');
  const [from, to] = [first && integerOf(first), second && integerOf(second)];
  return (first && from === undefined) || (second && to === undefined) ? undefined : { type: 'slice', from, to };
}

const isField = (token: string) => /^\.[A-Za-z_]/.test(token);

function parseSuffix(cursor: Cursor): Expression | undefined {
  if (isField(cursor.peek())) return index(cursor.take().slice(1));
  cursor.accept('.');
  if (cursor.accept('[')) return parseBrackets(cursor);
  cursor.expect('"');
  const key = stringOf(parseString(cursor));
  return key === undefined ? undefined : index(key);
}

function startsWithSuffix(cursor: Cursor): boolean {
  const { position } = cursor;
  const token = cursor.take();
  const found = isField(token) || (token === '.' && cursor.peek() === '"');
  cursor.position = position;
  return found;
}

export function parseTerm(cursor: Cursor): Expression {
  const start = cursor.position;
  let term = startsWithSuffix(cursor) ? IDENTITY : (parsePrimary(cursor) ?? cursor.opaqueFrom(start));
  for (;;) {
    const token = cursor.peek();
    if (cursor.accept('?')) {
      term = { type: 'try', body: term };
    } else if (token === '.' || token === '[' || isField(token)) {
      const step = parseSuffix(cursor);
      // A question mark straight after a suffix forgives that step alone.
      const optional = cursor.accept('?');
      term = step ? pipe(term, optional ? { type: 'try', body: step } : step) : cursor.opaqueFrom(start);
    } else {
      return term;
    }
  }
}
