import { LIMITS } from '../document/limits.ts';
import { isContainer, type NodeKind } from '../document/node.ts';
import { decodeText } from '../document/strings.ts';
import type { Splice } from '../edit/change.ts';
import type { EditedDocument } from '../edit/edited-document.ts';
import { hasPlainGaps } from '../edit/gaps.ts';
import { renameKey } from '../edit/rename-key.ts';
import { replaceValues } from '../edit/replace-values.ts';
import { EditError } from '../edit/shared/edit-error.ts';
import { spliceChildren } from '../edit/splice-children.ts';
import { styleOf } from '../edit/style.ts';
import { type Span, sizeOf } from '../source/source.ts';
import { type ChildChange, changesIn, newChildrenOf } from './child-changes.ts';
import type { Container, Draft, Stored } from './draft.ts';
import { workOnEach } from './gather-calls.ts';
import type { KnownNode } from './known-nodes.ts';
import { contentOf, MovedValues } from './moved-values.ts';
import { failureOf } from './read-patch.ts';
import type { PatchEngine } from './worker/tasks.ts';

/** A value that moves to another depth is indented anew up to this many strides. A larger one moves as it is. */
const LAID_OUT_STRIDES = 16;
const ONE_LINE = { newLine: '', level: '', afterColon: '', afterComma: '' };

/** Works out the splices that make the document into a draft. */
export class DraftWriter {
  readonly #engine: PatchEngine;
  readonly #document: EditedDocument;
  readonly #moved = new MovedValues();
  /** Moves leave most of an edit's allowance of new text to the rest of the patch. */
  #bytesToLayOut = LIMITS.editBytes / 4;

  constructor(engine: PatchEngine, document: EditedDocument) {
    this.#engine = engine;
    this.#document = document;
  }

  async write(root: KnownNode, draft: Draft): Promise<Splice[]> {
    // Once, before many ask for it together.
    await styleOf(this.#document);
    const splices = await this.#splices(root, draft, undefined, 0);
    return splices.map((splice) => this.#moved.fillIn(splice));
  }

  /** What makes a node into `draft`. `depth` is where that ends up. */
  async #splices(top: KnownNode, draft: Draft, topParent: NodeKind | undefined, topDepth: number, isCopy = false) {
    const jobs: { start: number; run: () => Promise<Splice[]> }[] = [];
    const places = [{ node: top, value: draft, parent: topParent, depth: topDepth }];
    for (const { node, value, parent, depth } of places) {
      const { start } = node;
      const base = baseOf(value);
      if (base?.node !== node || (base.isCopy && !isCopy)) {
        jobs.push({ start, run: () => this.#replace(node, value, parent, depth) });
      } else if (value.is === 'list' || value.is === 'object') {
        const { kept, changes } = changesIn(value, node);
        for (const { home, key, value } of kept) {
          places.push({ node: home, value, parent: node.kind, depth: depth + 1 });
          if (key === undefined || key === home.key) continue;
          jobs.push({ start: home.keyStart, run: () => renameKey(this.#document, home, key) });
        }
        if (changes.length > 0) jobs.push({ start, run: () => this.#change(value, node, changes, depth + 1) });
      }
    }
    const splices: Splice[][] = [];
    jobs.sort((a, b) => a.start - b.start);
    await workOnEach(jobs, async ({ run }) => void splices.push(await run()));
    return splices.flat();
  }

  async #replace(old: KnownNode, value: Draft, parent: NodeKind | undefined, depth: number): Promise<Splice[]> {
    return replaceValues(this.#document, [{ old, parent, json: await this.#jsonOf(value, depth) }]);
  }

  async #change({ changedBy }: Container, node: KnownNode, changes: readonly ChildChange[], depth: number) {
    const added = changes.flatMap((change) => change.added);
    const texts = (await this.#jsonOfEach(added, depth)).values();
    const childSplices = changes.map(({ from, count, added }) => ({
      from,
      count,
      members: added.map(({ key }) => ({ key, value: texts.next().value ?? '' })),
    }));
    const splices: Splice[][] = [];
    try {
      for await (const some of spliceChildren(this.#document, node, childSplices)) splices.push(some);
    } catch (error) {
      throw error instanceof EditError && changedBy ? failureOf(changedBy, error.message) : error;
    }
    return splices.flat();
  }

  async #jsonOfEach(children: readonly { value: Draft }[], depth: number): Promise<string[]> {
    const texts = children.map(() => '');
    await workOnEach([...children.entries()], async ([at, { value }]) => {
      texts[at] = await this.#jsonOf(value, depth);
    });
    return texts;
  }

  /** The text of a value that is not where it was. */
  async #jsonOf(value: Draft, depth: number): Promise<string> {
    if (value.is === 'text') return value.json;
    const base = baseOf(value);
    if (!base) {
      const children = newChildrenOf(value as Container);
      const texts = await this.#jsonOfEach(children, depth + 1);
      if (value.is === 'list') return `[${texts.join(',')}]`;
      return `{${children.map(({ key, literal = JSON.stringify(key) }, at) => `${literal}:${texts[at]}`).join(',')}}`;
    }
    const { node, isCopy } = base;
    const splices = value === base ? [] : await this.#splices(node, value, undefined, depth, isCopy);
    if (isCopy || (await this.#isLaidOutAnew(node, depth))) return this.#textOf(node, splices);
    return this.#moved.standInFor(contentOf(node, splices));
  }

  /** Not where there may be comments, which that would lose. */
  async #isLaidOutAnew(node: KnownNode, depth: number): Promise<boolean> {
    const { original, index } = this.#document;
    if (node.depth === depth || !isContainer(node.kind) || !hasPlainGaps(original)) return false;
    if (!(await styleOf(this.#document)).isIndented) return false;
    if (sizeOf(node) > Math.min(LAID_OUT_STRIDES * index.stride, this.#bytesToLayOut)) return false;
    this.#bytesToLayOut -= sizeOf(node);
    return true;
  }

  async #textOf(node: KnownNode, splices: readonly Splice[]): Promise<string> {
    const span = { start: node.start, end: node.end };
    const bytes = await this.#engine.call('readBytes', { source: this.#document.source, span });
    const textOf = ({ start, end }: Span) => decodeText(bytes.subarray(start - node.start, end - node.start));
    const json = contentOf(span, splices)
      .map((part) =>
        typeof part === 'string' ? part : part instanceof Uint8Array ? decodeText(part) : textOf(part as Span),
      )
      .join('');
    if (node.kind !== 'stream') return json;
    const [lines = new Uint8Array()] = await this.#engine.call('layOutValues', [{ json, spacing: ONE_LINE }]);
    return `[${decodeText(lines).replaceAll('\n', ',')}]`;
  }
}

function baseOf(value: Draft): Stored | undefined {
  return value.is === 'stored' ? value : 'base' in value ? value.base : undefined;
}
