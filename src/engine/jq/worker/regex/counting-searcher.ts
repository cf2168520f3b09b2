import { Backtracker } from './backtracker.ts';
import { EVERY, firstChars } from './first-chars.ts';
import type { Program } from './program.ts';
import { after, type Match, type Searcher, type Stretch } from './searcher.ts';
import type { Node, Pattern } from './tree.ts';

/** jq's flags `n` and `l`. */
export interface Preferences {
  readonly notEmpty: boolean;
  readonly longest: boolean;
}

/** What every match goes through, in order. `undefined` stands for a stretch of which nothing is known. */
function spine(node: Node): (Node | undefined)[] {
  if (node.is === 'sequence') return node.parts.flatMap(spine);
  if (node.is === 'group' || node.is === 'atomic') return spine(node.body);
  return node.is === 'repeat' && node.min > 0 ? [...spine(node.body), undefined] : [node];
}

/** Oniguruma first looks for such text, and so answers `(a+)+b` on many a's at once, without giving up. */
function requiredTexts(root: Node): string[] {
  const texts = [''];
  for (const node of spine(root)) {
    const code = node?.is === 'set' ? node.set.only : undefined;
    if (code === undefined) texts.push('');
    else texts[texts.length - 1] += String.fromCodePoint(code);
  }
  return [...new Set(texts)].filter((text) => text !== '');
}

function utf8Length(text: string, start: number, end: number): number {
  let length = end - start;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit > 0x7f) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}

/** Runs any pattern on any text, more slowly than a native RegExp. */
export class CountingSearcher implements Searcher {
  private readonly backtracker: Backtracker;
  private readonly groupCount: number;
  private readonly preferences: Preferences;
  private readonly required: readonly string[];
  private readonly isAnchored: boolean;
  /** By character, with 128 for all beyond ASCII. */
  private readonly canStart: readonly boolean[];
  private best: Match | undefined;
  private bestLength = -1;

  constructor({ root, names }: Pattern, program: Program, preferences: Preferences) {
    this.backtracker = new Backtracker(program);
    this.groupCount = names.length;
    this.preferences = preferences;
    this.required = requiredTexts(root);
    const [head] = spine(root);
    this.isAnchored = head?.is === 'anchor' && head.anchor === 'start';
    const first = firstChars(root, EVERY);
    this.canStart = Array.from({ length: 129 }, (_, code) => ((first >> BigInt(code)) & 1n) === 1n);
  }

  test(text: string): boolean {
    return this.search(text, 0) !== undefined;
  }

  search(text: string, from: number): Match | undefined {
    for (const required of this.required) if (!text.includes(required, from)) return undefined;
    this.best = undefined;
    this.bestLength = this.preferences.notEmpty ? 0 : -1;
    const last = this.isAnchored ? 0 : text.length;
    for (let start = from; start <= last; start = after(text, start)) {
      if (start < text.length && !this.canStart[Math.min(text.charCodeAt(start), 128)]) continue;
      if (this.backtracker.run(text, start, from, this.consider)) break;
    }
    return this.best;
  }

  private readonly consider = (text: string, start: number, end: number): boolean => {
    const length = this.preferences.longest ? utf8Length(text, start, end) : end - start;
    if (length <= this.bestLength) return false;
    const { registers } = this.backtracker;
    const groups: (Stretch | undefined)[] = [];
    for (let group = 1; group <= this.groupCount; group++) {
      const groupEnd = registers[2 * group + 1] as number;
      groups.push(groupEnd < 0 ? undefined : { start: registers[2 * group] as number, end: groupEnd });
    }
    // `\K` moves the start, even past the end if it is in a lookahead.
    this.best = { start: Math.min(registers[0] as number, end), end, groups };
    this.bestLength = length;
    return !this.preferences.longest;
  };
}
