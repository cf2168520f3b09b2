// A plain reader of JSON, written to be obviously right, that the kernel and the index are held to.
import { isUtf8 } from 'node:buffer';
import { LIMITS } from '../document/limits.ts';

const ATOM = /[^ \t\r\n{}[\],:"]*/y;
const STRICT_ATOM = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;
const NON_FINITE = /^(NaN|-?Infinity)$/;
const ESCAPE = /\\(["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

class Fault {
  constructor(offset) {
    this.offset = offset;
  }
}

/**
 * Returns `{ values }`, the top-level values as trees of `{ kind, start, end, key, memberStart, children }`,
 * or `{ fault }`, the offset, line and column of the first thing wrong.
 */
export function readReference(bytes, { strict = false } = {}) {
  const buffer = Buffer.from(bytes);
  const text = buffer.toString('latin1');
  let at = 0;

  function match(pattern) {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  }
  function skipWhitespace() {
    at += match(/[ \t\r\n]*/y).length;
  }
  function take(character) {
    skipWhitespace();
    if (text[at] !== character) return false;
    at++;
    return true;
  }
  function need(character) {
    if (!take(character)) throw new Fault(at);
  }

  function characterLength() {
    if (text[at] === '\\') return match(ESCAPE)?.length;
    if (at >= text.length || bytes[at] < 0x20) return undefined;
    if (bytes[at] < 0x80 || !strict) return 1;
    return [2, 3, 4].find((length) => isUtf8(buffer.subarray(at, at + length)));
  }
  function string() {
    need('"');
    const start = at - 1;
    while (text[at] !== '"') {
      const length = characterLength();
      if (!length) throw new Fault(at);
      at += length;
    }
    return JSON.parse(buffer.toString('utf8', start, ++at));
  }

  function container(kind, closer, depth) {
    if (depth >= LIMITS.depth) throw new Fault(at);
    const start = at++;
    const children = [];
    if (!take(closer)) {
      do {
        skipWhitespace();
        const memberStart = at;
        const key = kind === 'object' ? string() : undefined;
        if (kind === 'object') need(':');
        children.push({ ...value(depth + 1), key, memberStart });
      } while (take(','));
      need(closer);
    }
    return { kind, start, end: at, children };
  }

  function value(depth) {
    skipWhitespace();
    const start = at;
    if (text[at] === '{') return container('object', '}', depth);
    if (text[at] === '[') return container('array', ']', depth);
    if (text[at] === '"') return { kind: 'string', start, string: string(), end: at, children: [] };
    const atom = match(ATOM);
    const isValid = STRICT_ATOM.test(atom) || (!strict && NON_FINITE.test(atom));
    if (!isValid || atom.length > LIMITS.numberBytes) throw new Fault(at);
    at += atom.length;
    return {
      kind: { true: 'boolean', false: 'boolean', null: 'null' }[atom] ?? 'number',
      start,
      end: at,
      children: [],
    };
  }

  try {
    const values = [];
    do {
      if (strict && values.length > 0) throw new Fault(at);
      const node = value(0);
      values.push({ ...node, memberStart: node.start });
      skipWhitespace();
    } while (at < text.length);
    return { values };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const lines = text.slice(0, error.offset).split('\n');
    const column = lines.at(-1).replaceAll(/[\x80-\xbf]/g, '').length + 1;
    return { fault: { offset: error.offset, line: lines.length, column } };
  }
}
