import { nativeSource } from './native-source.ts';
import { safeLength } from './safe-length.ts';
import { isSecondHalf, type Match, type Searcher, type Stretch } from './searcher.ts';
import { contains, type Pattern } from './tree.ts';

const NO_GROUPS: readonly Stretch[] = [];

export class NativeSearcher implements Searcher {
  /** No longer text may be given to it. */
  readonly safeLength: number;
  private readonly tester: RegExp;
  private readonly finder: RegExp;
  /** V8 also tries the place between the halves of a surrogate pair, where only an assertion can match. */
  private readonly canSplitPair: boolean;

  constructor({ root, names }: Pattern, isAscii: boolean) {
    const source = nativeSource(root, isAscii);
    const flags = isAscii ? '' : 'u';
    this.safeLength = safeLength(root, isAscii);
    this.tester = new RegExp(source, flags);
    this.finder = new RegExp(source, `${flags}g${names.length > 0 ? 'd' : ''}`);
    this.canSplitPair =
      !isAscii &&
      contains(root, (node) => node.is === 'look' || (node.is === 'anchor' && node.anchor === 'not-word-edge'));
  }

  test(text: string): boolean {
    return this.canSplitPair ? this.search(text, 0) !== undefined : this.tester.test(text);
  }

  search(text: string, from: number): Match | undefined {
    this.finder.lastIndex = from;
    let found = this.finder.exec(text);
    while (found && this.canSplitPair && isSecondHalf(text, found.index)) {
      this.finder.lastIndex = found.index + 1;
      found = this.finder.exec(text);
    }
    if (!found) return undefined;
    const { index: start, indices } = found;
    const end = start + found[0].length;
    if (!indices) return { start, end, groups: NO_GROUPS };
    const groups: (Stretch | undefined)[] = [];
    for (let group = 1; group < indices.length; group++) {
      const pair = indices[group];
      groups.push(pair && { start: pair[0], end: pair[1] });
    }
    return { start, end, groups };
  }
}
