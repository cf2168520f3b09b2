// What the tolerant reader must make of a small text, written for plainness: recursion and regular expressions.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: JSON gives them a meaning
import { LIMITS } from '../../document/limits.ts';

const STRING_BODY = /"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*/y;
const CUT_ESCAPE = /\\(u[0-9a-fA-F]{0,3})?$/y;
const WORD = /[^\0 \t\r\n{}[\],:"](?:(?!\/[/*])[^\0 \t\r\n{}[\],:"])*/y;
const ATOM = /^(true|false|null|NaN|-?Infinity|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;
const MARK = /\xef\xbb\xbf|\x1e/y;

class Halt {
  /** The containers that were open, innermost first, each with its complete children. */
  open = [];
  constructor(offset) {
    this.offset = offset;
  }
}

const write = ({ opener, children }) => opener + children.join(',') + (opener === '[' ? ']' : '}');

/** Keeps the complete items of the outermost array, or else all that is complete. */
function salvage(open) {
  const [container, ...inside] = open;
  const inner = container.opener === '{' && inside.length > 0 ? salvage(inside) : undefined;
  const children = inner ? [...container.children, container.key + inner] : container.children;
  return children.length > 0 ? write({ ...container, children }) : undefined;
}

/**
 * Returns the top-level values as compact text, one character a byte, and the offset of each problem. It does not say
 * how far a damaged container goes on by the layout of its lines, and returns nothing then.
 */
export function readTolerantly(bytes, framing) {
  const text = Buffer.from(bytes).toString('latin1');
  const values = [];
  const problems = [];
  let strays = [];
  let dependsOnLayout = false;
  let at = 0;
  let singleLinesUntil = 0;
  let hasBrokenLine = false;

  function take(pattern) {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function skipOnLine() {
    const comment = framing === 'lines' ? /\/\*(?:(?!\n\{).)*?\*\//sy : /\/\*.*?\*\//sy;
    while (take(/[ \t\r]+|\/\/[^\r\n]*/y) || take(comment));
    if (text.startsWith('/*', at)) throw new Halt(at);
  }

  function peek() {
    for (skipOnLine(); text[at] === '\n'; skipOnLine()) {
      if (at < singleLinesUntil) throw new Halt(at);
      hasBrokenLine = true;
      at++;
    }
    return text[at];
  }

  function haltHere(isInside) {
    const start = at;
    const word = !take(MARK) && take(WORD);
    throw new Halt(isInside && word && at === text.length ? at : start);
  }

  function need(character) {
    if (peek() !== character) haltHere(true);
    at++;
  }

  function string() {
    const body = take(STRING_BODY);
    take(CUT_ESCAPE);
    if (text[at] !== '"') throw new Halt(at);
    return body + text[at++];
  }

  function container(depth) {
    if (depth >= LIMITS.depth) throw new Halt(at);
    const node = { opener: text[at++], children: [], key: '' };
    const closer = node.opener === '[' ? ']' : '}';
    const skipZeros = () => {
      while (peek() === '\0' && closer === ']' && depth === 0 && framing === 'values') {
        strays.push(at);
        take(/\0+/y);
      }
    };
    const isClosed = () => {
      for (skipZeros(); peek() === ','; skipZeros()) strays.push(at++);
      return text[at] === closer;
    };
    try {
      while (!isClosed()) {
        node.hasLines ||= /\n[^\n"]*$/.test(text.slice(0, at));
        if (closer === '}') {
          if (peek() !== '"') haltHere(true);
          node.key = `${string()}:`;
          need(':');
        }
        peek();
        node.children.push(node.key + value(depth + 1));
        node.end = at;
        skipZeros();
        if (peek() !== closer) need(',');
      }
    } catch (halt) {
      halt.open?.push(node);
      throw halt;
    }
    at++;
    return write(node);
  }

  function value(depth) {
    if (text[at] === '[' || text[at] === '{') return container(depth);
    if (text[at] === '"') return string();
    const start = at;
    const word = take(WORD) ?? '';
    if (ATOM.test(word) && (depth === 0 || at < text.length)) return word;
    at = start;
    return haltHere(depth > 0);
  }

  function nextValue(from, isFirst) {
    const pattern = isFirst ? /\n(\}[\0- ]*\n(?=\{)|\][\0- ]*\n(?=\[))/ : /(?<![,:[][\0- ]*)\n(?=[[{])/;
    const match = pattern.exec(text.slice(from));
    return match ? from + match.index + match[0].length : undefined;
  }

  function recover({ offset, open }, { start, before }) {
    const straysInside = strays.filter((stray) => stray >= start);
    strays = strays.filter((stray) => stray < start);
    values.length = before;
    if (framing !== 'values') {
      const separator = text.indexOf(framing === 'lines' ? '\n' : '\x1e', start + 1);
      problems.push(separator < 0 ? offset : Math.min(offset, separator));
      if (framing === 'lines') singleLinesUntil = Math.max(singleLinesUntil, offset);
      const end = separator < 0 ? text.length : separator;
      const zeros = /^\0{4,}/.exec(text.slice(offset, end));
      return zeros ? offset + zeros[0].length : end;
    }
    problems.push(offset);
    const isFirst = before === 0 && open.length > 0;
    const next = nextValue(Math.max(start, offset - 1), isFirst);
    const saved = next === undefined && isFirst && salvage(open.reverse());
    dependsOnLayout ||= next === undefined && isFirst && open.some(({ hasLines }) => hasLines);
    if (saved) {
      values.push(saved);
      const kept = open.slice(0, open.findIndex(({ opener }) => opener === '[') + 1 || open.length);
      strays.push(...straysInside.filter((stray) => kept.some(({ end }) => stray < end)));
    }
    return next ?? text.length;
  }

  let record: unknown;
  let mayTakeComma = false;
  while (at < text.length) {
    try {
      skipOnLine();
      const tookComma = mayTakeComma && take(/,/y);
      mayTakeComma = false;
      if (tookComma || at === text.length) continue;
      if (text[at] === '\0') strays.push(at);
      if (take(/\n|\0+/y) || take(MARK)) {
        record = undefined;
        continue;
      }
      if (!record && text[at] === ',') {
        record = { start: at, before: values.length };
        strays.push(at++);
        continue;
      }
      record ??= { start: at, before: values.length };
      hasBrokenLine = false;
      values.push(value(0));
      mayTakeComma = /^[[{]/.test(values.at(-1));
      if (mayTakeComma && (hasBrokenLine || framing === 'values')) record = undefined;
    } catch (halt) {
      if (!(halt instanceof Halt)) throw halt;
      at = recover(halt, record ?? { start: halt.offset, before: values.length });
      record = undefined;
      mayTakeComma = false;
    }
  }
  return dependsOnLayout ? undefined : { values, problems: [...problems, ...strays].sort((a, b) => a - b) };
}
