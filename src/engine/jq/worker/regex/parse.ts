// Reads Oniguruma's Perl_NG syntax, which is the one that jq asks for.
import { readBrackets } from './brackets.ts';
import { foldSet, foldText } from './case-folding.ts';
import { ANY, CharSet, LAST_CODE, NOT_NEWLINE } from './char-set.ts';
import { readCodes, readProperty } from './escapes.ts';
import { GroupTable } from './group-table.ts';
import { BARE_WORD, WORD } from './properties.ts';
import { QUANTIFIER, quantify, readQuantifier } from './quantifiers.ts';
import { Reader } from './reader.ts';
import { regexFailure, unsupported } from './regex-failure.ts';
import { type Anchor, choice, EMPTY, type Node, one, type Pattern, sequence } from './tree.ts';

/** By the letters of `(?imsx)`, which are not those of jq's flags. */
export interface Options {
  /** Case is ignored. */
  readonly i: boolean;
  /** `^` and `$` match at every line. */
  readonly m: boolean;
  /** A dot matches a newline. */
  readonly s: boolean;
  /** White space and comments are skipped. */
  readonly x: boolean;
}

/** Low enough for every walk of the tree to fit the call stack. */
const DEEPEST = 400;

const anchor = (name: Anchor): Node => ({ is: 'anchor', anchor: name });
const CRLF = sequence([one(CharSet.of(13)), one(CharSet.of(10))]);

const ESCAPES: Record<string, Node> = {
  A: anchor('start'),
  z: anchor('end'),
  Z: anchor('last-line-end'),
  G: anchor('search-start'),
  b: anchor('word-edge'),
  B: anchor('not-word-edge'),
  y: anchor('grapheme-edge'),
  Y: anchor('not-grapheme-edge'),
  w: one(WORD),
  W: one(new CharSet([], [BARE_WORD], true)),
  N: one(NOT_NEWLINE),
  O: one(ANY),
  R: { is: 'atomic', body: choice([CRLF, one(CharSet.of(10, 11, 12, 13, 0x85, 0x2028, 0x2029))]) },
  K: { is: 'keep' },
  X: { is: 'grapheme' },
};

/** Literal characters stay apart from nodes until their run ends, as case is folded over the whole run. */
type Atom = Node | string[];

const alone = (parts: Node[], join: (parts: Node[]) => Node): Node =>
  parts.length === 1 ? (parts[0] as Node) : join(parts);

class Parser {
  private readonly reader: Reader;
  private readonly groups = new GroupTable();
  private options: Options;
  private depth = 0;
  private isBehind = false;

  constructor(text: string, options: Options) {
    this.reader = new Reader(text);
    this.options = options;
  }

  pattern(): Pattern {
    const root = alone(this.branches(), choice);
    if (!this.reader.isDone) regexFailure('unmatched close parenthesis');
    this.groups.finish();
    this.groups.bodies[0] = root;
    return { root, bodies: this.groups.bodies, names: this.groups.names };
  }

  private branches(): Node[] {
    const branches = [this.branch()];
    while (this.reader.take('|')) branches.push(this.branch());
    return branches;
  }

  private branch(): Node {
    const { reader } = this;
    const parts: Node[] = [];
    let run: string[] = [];
    const endRun = () => {
      for (const part of this.literal(run)) parts.push(part);
      run = [];
    };
    for (this.skipComments(); !reader.isDone && !reader.peek(/[|)]/y); this.skipComments()) {
      if (reader.peek(/\(\?[-imsx]+\)/y)) {
        endRun();
        reader.take('(?');
        this.readOptions();
        // This makes it a sequence, which may be repeated even if all else in it is an anchor.
        if (parts.length > 0) parts.push(EMPTY);
        continue;
      }
      const atom = this.atom();
      this.skipComments();
      if (Array.isArray(atom)) {
        const last = reader.peek(QUANTIFIER) ? atom.splice(-1) : undefined;
        for (const char of atom) run.push(char);
        if (!last) continue;
        endRun();
        parts.push(this.quantified(alone(this.literal(last), sequence)));
      } else {
        endRun();
        parts.push(this.quantified(atom));
      }
    }
    endRun();
    return alone(parts, sequence);
  }

  private literal(chars: string[]): Node[] {
    if (this.options.i) return foldText(chars, this.isBehind);
    return chars.map((char) => one(CharSet.of(char.codePointAt(0) as number)));
  }

  private quantified(atom: Node): Node {
    let node = atom;
    for (let depth = this.depth; depth < DEEPEST; depth++) {
      const quantifier = readQuantifier(this.reader);
      if (!quantifier) return node;
      node = quantify(node, quantifier);
      this.skipComments();
    }
    return regexFailure('parse depth limit over');
  }

  private skipComments(): void {
    const { reader } = this;
    for (;;) {
      if (reader.take('(?#')) {
        if (!reader.read(/(?:\\.|[^\\)])*\)/sy)) regexFailure('end pattern in group');
      } else if (!this.options.x || !reader.read(/[ \t\n\r\f]+|#[^\n]*/y)) return;
    }
  }

  private atom(): Atom {
    const { reader, options } = this;
    if (readQuantifier(reader)) regexFailure('target of repeat operator is not specified');
    const char = reader.next();
    switch (char) {
      case '.':
        return one(options.s ? ANY : NOT_NEWLINE);
      case '^':
        return anchor(options.m ? 'line-start' : 'start');
      case '$':
        return anchor(options.m ? 'line-end' : 'last-line-end');
      case '[': {
        const set = readBrackets(reader);
        return options.i ? foldSet(set, reader.peek(/[*+]/y) !== null) : one(set);
      }
      case '(':
        return this.scoped();
      case '\\':
        return this.escape();
      default:
        return [char];
    }
  }

  private escape(): Atom {
    const { reader } = this;
    const simple = ESCAPES[reader.text.charAt(reader.at)];
    if (simple) {
      reader.next();
      return simple;
    }
    const quoted = reader.read(/Q(.*?)(?:\\E|$)/sy);
    if (quoted) return [...(quoted[1] as string)];
    if (reader.peek(/k[<']/y)) return this.backreference(this.label(reader.take('k<') || !reader.take("k'")));
    if (reader.peek(/g[<']/y)) return this.call(this.label(reader.take('g<') || !reader.take("g'")));
    const digits = reader.peek(/[1-9]\d*/y)?.[0];
    // With too few groups before it, `\11` is octal.
    if (digits && Number(digits) <= Math.max(9, this.groups.names.length)) {
      reader.take(digits);
      return this.backreference(digits);
    }
    const word = reader.read(/([pP])\{word\}/iy);
    if (word) return ESCAPES[word[1] === 'p' ? 'w' : 'W'] as Node;
    const property = readProperty(reader);
    if (property) return one(new CharSet([], [property]));
    const codes = readCodes(reader, false);
    if (codes.some((code) => code < 0 || code > LAST_CODE)) return one(CharSet.of());
    return codes.map((code) => String.fromCodePoint(code));
  }

  /** Reads the rest of `<name>` or `'name'`. */
  private label(isAngled: boolean): string {
    const label = this.reader.read(isAngled ? /[^>)]*/y : /[^')]*/y)?.[0] ?? '';
    if (this.reader.take(isAngled ? '>' : "'")) return label;
    return regexFailure(label ? `invalid group name <${label}>` : 'group name is empty');
  }

  private backreference(label: string): Node {
    return { is: 'backreference', groups: this.groups.referredTo(label), ignoresCase: this.options.i };
  }

  private call(label: string): Node {
    return { is: 'call', groups: this.groups.called(label) };
  }

  /** Reads from after a `(`. Options set inside end with it. */
  private scoped(): Node {
    const { options, isBehind } = this;
    if (++this.depth >= DEEPEST) regexFailure('parse depth limit over');
    const node = this.parenthesised();
    this.depth--;
    this.options = options;
    this.isBehind = isBehind;
    return node;
  }

  private parenthesised(): Node {
    const { reader } = this;
    if (reader.take('*')) return this.callout();
    if (!reader.take('?')) return this.group(null);
    if (reader.take(':')) return this.body();
    if (reader.take('>')) return { is: 'atomic', body: this.body() };
    const look = reader.read(/(<?)([=!])/y);
    if (look) {
      const behind = look[1] === '<';
      this.isBehind ||= behind;
      return { is: 'look', behind, negated: look[2] === '!', body: this.body() };
    }
    if (reader.read(/<$/y)) regexFailure('end pattern with unmatched parenthesis');
    if (reader.peek(/[<']/y)) return this.group(this.label(reader.next() === '<'));
    const call = reader.read(/&([^)]*)\)|([+-]?\d+)\)/y);
    if (call) return this.call(call[1] ?? call[2] ?? '');
    // Oniguruma takes `(?R` for a call, and then trips over the parenthesis.
    if (reader.take('R)')) regexFailure('unmatched close parenthesis');
    if (reader.take('(')) return this.condition();
    if (reader.take('~')) unsupported('the absent operator (?~...)');
    if (reader.take('{'))
      return reader.peek(/[^}]*\}/y) ? unsupported('callouts') : regexFailure('invalid callout pattern');
    if (reader.sees(')')) regexFailure('undefined group option');
    this.readOptions();
    return sequence([this.body()]);
  }

  private readOptions(): void {
    let isOn = true;
    while (!this.reader.read(/[:)]/y)) {
      if (this.reader.isDone) regexFailure('end pattern in group');
      const letter = this.reader.next();
      if (letter === '-') isOn = false;
      else if ('imsx'.includes(letter)) this.options = { ...this.options, [letter]: isOn };
      else regexFailure('undefined group option');
    }
  }

  private closedBranches(): Node[] {
    const branches = this.branches();
    if (!this.reader.take(')')) regexFailure('end pattern with unmatched parenthesis');
    return branches;
  }

  private body(): Node {
    return alone(this.closedBranches(), choice);
  }

  private group(name: string | null): Node {
    const number = this.groups.open(name);
    const body = this.body();
    this.groups.bodies[number] = body;
    return { is: 'group', number, body };
  }

  private condition(): Node {
    if (this.reader.isDone) regexFailure('end pattern in group');
    const found = this.reader.read(/(?:([+-]?\d+)|<([^>)]*)>|'([^')]*)')\)/y);
    const label = found?.[1] ?? found?.[2] ?? found?.[3];
    const test: Node = label === undefined ? this.body() : { is: 'captured', groups: this.groups.referredTo(label) };
    if (this.reader.take(')')) return found ? test : regexFailure('invalid if-else syntax');
    const [yes = EMPTY, ...others] = this.closedBranches();
    return { is: 'condition', parts: [test, yes, others.length > 0 ? alone(others, choice) : EMPTY] };
  }

  private callout(): Node {
    if (this.reader.isDone) regexFailure('invalid callout pattern');
    if (this.reader.take('FAIL)')) return { is: 'fail' };
    if (this.reader.peek(/(?:MISMATCH|SKIP|ERROR|MAX|COUNT|TOTAL_COUNT|CMP)\b/y)) unsupported('callouts');
    if (!this.reader.peek(/[^)[{]*[)[{]/y)) regexFailure('end pattern in group');
    return regexFailure(this.reader.peek(/[A-Za-z_]\w*[)[{]/y) ? 'undefined callout name' : 'invalid callout name');
  }
}

export function parse(text: string, options: Options): Pattern {
  return new Parser(text, options).pattern();
}
