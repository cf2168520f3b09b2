import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode, Path } from '../../engine/document/node.ts';
import type { Validation, Violation, ViolationsWithin } from '../../engine/validate/shared/types.ts';
import type { Page } from '../services/page.ts';
import { Lookups } from './lookups.ts';

/** As far as a record's fields are followed. A violation beyond that marks only its row. */
const MOST_FIELDS = 1000;
const DEEPEST = 8;

export interface ViolationMark {
  /** Of the node and of all in it. */
  readonly count: number;
  /** The first few, the node's own before the rest. */
  readonly first: readonly Violation[];
  /** What is wrong with the node itself, if anything is. */
  readonly cause?: string;
  /** The mark in a character or a number. */
  readonly flag: string;
  /** The whole mark in words. */
  readonly description: string;
  /** Set if it is that of a field which its object lacks. */
  readonly isMissing?: boolean;
}

/** By the JSON of each field's path. That of the record itself is `[]`. */
export type RecordMarks = ReadonlyMap<string, ViolationMark>;

interface RecordPlace {
  readonly records: JsonNode;
  readonly position: number;
}

interface Field {
  readonly node: JsonNode;
  /** From its record. */
  readonly path: Path;
  readonly marks: Map<string, ViolationMark>;
}

type Run<Item> = RecordPlace & { readonly items: Item[] };

/** Records that follow one another are read at once. */
function runsOf<Item extends RecordPlace>(places: readonly Item[]): Run<Item>[] {
  const runs: Run<Item>[] = [];
  for (const place of places.toSorted((a, b) => a.position - b.position)) {
    const { records, position } = place;
    const last = runs.at(-1);
    if (last?.records === records && last.position + last.items.length === position) last.items.push(place);
    else runs.push({ records, position, items: [place] });
  }
  return runs;
}

// A stream starts where its first record does.
const isOwn = ({ start }: Violation, node: JsonNode) => start === node.start && node.kind !== 'stream';

function markOf(node: JsonNode, { count, first }: ViolationsWithin): ViolationMark | null {
  if (count === 0) return null;
  const own = first.filter((violation) => isOwn(violation, node));
  const flag = count === 1 && own.length === 1 ? '!' : formatCount(count);
  if (own.length === 0) return { count, first, flag, description: `${formatCount(count, 'violation')} inside` };
  const cause = visible(own.map(({ cause }) => cause).join(' '));
  return { count, first, cause, flag, description: `${formatCount(count, 'violation')}: ${cause}` };
}

/** The marks of what is on screen, in one version of a document. There are none at first, and a render is run again. */
export class ViolationMarks {
  readonly #document: JsonDocument;
  readonly #validation: Validation;
  readonly #stopped = new AbortController();
  readonly #options = { signal: this.#stopped.signal };
  readonly #nodes: Lookups<JsonNode, ViolationMark | null>;
  readonly #records: Lookups<RecordPlace, RecordMarks>;

  /** `standIn` has the marks of a log from before it grew, which stay until these are known. */
  constructor(
    { document, validation }: { document: JsonDocument; validation: Validation },
    page: Pick<Page, 'toastError'>,
    standIn?: ViolationMarks,
  ) {
    this.#document = document;
    this.#validation = validation;
    const onError = (error: unknown) => this.#stopped.signal.aborted || page.toastError(error);
    const earlier = standIn && { nodes: standIn.#nodes, records: standIn.#records };
    this.#nodes = new Lookups((nodes) => this.#marksOf(nodes), onError, earlier?.nodes);
    this.#records = new Lookups((places) => this.#readRecords(places), onError, earlier?.records);
  }

  ofNode(node: JsonNode): ViolationMark | undefined {
    if (this.#validation.count === 0) return undefined;
    const key = `${node.kind} ${node.start} ${node.end}`;
    return this.#nodes.get(key, node) ?? undefined;
  }

  ofRecord(records: JsonNode, position: number): RecordMarks | undefined {
    if (this.#validation.count === 0) return undefined;
    const key = `${records.kind} ${records.start} ${position}`;
    return this.#records.get(key, { records, position });
  }

  /** Its validation is about to be closed. */
  stop(): void {
    this.#stopped.abort();
  }

  async #marksOf(nodes: readonly JsonNode[]): Promise<(ViolationMark | null)[]> {
    const spans = nodes.map(({ start, end }) => ({ start, end }));
    const found = await this.#validation.within(spans, this.#options);
    return nodes.map((node, at) => markOf(node, found[at] ?? { count: 0, first: [] }));
  }

  /** One level of fields at a time, for all the records at once. */
  async #readRecords(places: readonly RecordPlace[]): Promise<RecordMarks[]> {
    const children = (node: JsonNode, from: number, count: number) =>
      this.#document.children(this.#document.refresh(node), from, count, this.#options);
    const all = places.map((place) => ({ ...place, marks: new Map<string, ViolationMark>() }));
    const readRun = async ({ records, position, items }: Run<(typeof all)[number]>): Promise<Field[]> => {
      const nodes = await children(records, position, items.length);
      return items.flatMap(({ marks }, at) => (nodes[at] ? { node: nodes[at], path: [], marks } : []));
    };

    const enter = async ({ node, path, marks }: Field, mark: ViolationMark | null | undefined): Promise<Field[]> => {
      if (!mark) return [];
      marks.set(JSON.stringify(path), mark);
      for (const violation of await this.#ownOf(node, mark)) {
        const key = this.#validation.groups[violation.group]?.missing;
        const lacking = key !== undefined && markOf(node, { count: 1, first: [violation] });
        if (lacking) marks.set(JSON.stringify([...path, key]), { ...lacking, isMissing: true });
      }
      const hasColumns = node.kind === 'object' || (node.kind === 'array' && path.length === 0);
      const members = hasColumns && path.length < DEEPEST ? await children(node, 0, MOST_FIELDS) : [];
      // A cell shows the last of a repeated key.
      const byStep = new Map(members.map((member) => [member.key ?? member.index, member]));
      return Array.from(byStep, ([step, member]) => ({ node: member, path: [...path, step], marks }));
    };

    for (let level = (await Promise.all(runsOf(all).map(readRun))).flat(); level.length > 0; ) {
      const found = await this.#marksOf(level.map(({ node }) => node));
      level = (await Promise.all(level.map((field, at) => enter(field, found[at])))).flat();
    }
    return all.map(({ marks }) => marks);
  }

  /** A node may have more of its own than its mark lists. */
  async #ownOf(node: JsonNode, { count, first }: ViolationMark): Promise<readonly Violation[]> {
    const own = first.filter((violation) => isOwn(violation, node));
    if (own.length < first.length || own.length === count) return own;
    const spans = [
      { start: 0, end: node.start },
      { start: node.start, end: node.start + 1 },
    ];
    const [from = 0, ownCount = 0] = (await this.#validation.within(spans, this.#options)).map(({ count }) => count);
    return this.#validation.violations(undefined, from, Math.min(ownCount, MOST_FIELDS), this.#options);
  }
}
