import type { Owned } from '../../common/ownership.ts';
import { owned } from '../../common/ownership.ts';
import {
  AS_PAYLOADS,
  PAYLOAD_POSITION,
  VIEW_ENTRY,
  VIEW_VALUE,
  WRITE_POSITION,
} from '../../kernel/assembly/query/codes.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { argumentOf, signatureOf } from '../jq/shared/expression.ts';
import { parseSteps } from '../jq/syntax/parse-program.ts';
import { createJob } from '../query/plan/create-job.ts';
import type { Chunk, DocumentJob, JobOptions } from '../query/plan/job.ts';
import { evaluate } from '../query/plan/job.ts';
import { itemsOf } from '../query/plan/list.ts';
import { onEachLine } from '../query/plan/on-each-line.ts';
import { childrenOf } from '../query/plan/records.ts';
import { scan } from '../query/plan/scan.ts';
import { sort } from '../query/plan/sort.ts';
import { Spool } from '../query/plan/spool.ts';
import type { Records } from '../query/plan/value.ts';
import { type List, type Order, reversed, sortedBy } from '../query/plan/value.ts';
import { findFields } from './find-columns.ts';
import { PositionList } from './position-list.ts';
import { readRows } from './read-rows.ts';
import { fileStep, partsOf } from './record-files.ts';
import { namesFact } from './shared/column-path.ts';
import type { Grouping, TableSpec, TableView } from './shared/types.ts';
import { filterSteps, groupKeys, readerFor, sortSteps, viewSteps } from './table-program.ts';
import type { TableEngine } from './worker/tasks.ts';

export interface TableOptions extends JobOptions {
  /** Called each time more rows are found. It is the same view that is given in the end. */
  onUpdate?: (view: TableView) => void;
}

const parsed = (steps: readonly string[]) => parseSteps(steps.join(' | ') || '.');

const firstRecord = ({ header }: TableSpec) => (header ? 1 : 0);

/** The children that are records; with `inEntries`, each as `{key, value}`. */
function recordsOf(document: JsonDocument, node: JsonNode, spec: TableSpec, inEntries: boolean): Records {
  const children = childrenOf({ document, node }, inEntries ? VIEW_ENTRY : VIEW_VALUE);
  return { ...children, from: Math.min(firstRecord(spec), children.to) };
}

/** Entries are made by copying each record, which a view that names only fields is spared. */
function entrySteps(document: JsonDocument, node: JsonNode, inEntries: boolean): string[] {
  const parts = inEntries && partsOf(document, node);
  return parts ? [`(${fileStep(parts)})`] : [];
}

/** The view's records in their order. */
function listOf(document: JsonDocument, node: JsonNode, spec: TableSpec, inEntries: boolean): List {
  const { filters = [], sort = [] } = spec;
  const read = readerFor(inEntries);
  return {
    records: recordsOf(document, node, spec, inEntries),
    steps: parsed([...entrySteps(document, node, inEntries), ...filterSteps(filters, read)]),
    order: parsed(sortSteps(sort, read)).reduce<Order | undefined>(
      (order, step) => (signatureOf(step) === 'reverse/0' ? reversed(order) : sortedBy(argumentOf(step), order)),
      undefined,
    ),
  };
}

function positionsOf(job: DocumentJob, list: List): AsyncIterable<{ bytes: Chunk }> {
  if (list.order) return sort(job, list, { payload: PAYLOAD_POSITION, form: AS_PAYLOADS });
  return scan(job, list.records, {
    steps: list.steps,
    effects: [{ code: WRITE_POSITION }],
    call: (request, signal) => job.engine.call('writeBatch', request, { signal }),
  });
}

/** A view of the records at some positions, or else of all, however many have been indexed. */
function viewOf(
  { engine, document, sizes }: DocumentJob<TableEngine>,
  node: JsonNode,
  spec: TableSpec,
  positions?: PositionList,
): TableView {
  const current = () => document.refresh(node);
  const first = firstRecord(spec);
  const recordCount = () => Math.max(0, current().childCount - first);
  return {
    get rowCount() {
      return positions?.readableCount ?? recordCount();
    },
    get matchCount() {
      return positions?.count ?? recordCount();
    },
    get complete() {
      return (positions ?? current()).complete;
    },
    async rows(from, count, paths, options) {
      const length = Math.min(count, this.rowCount - from);
      const wanted =
        (await positions?.slice(from, from + count)) ?? Array.from({ length }, (_, row) => first + from + row);
      return readRows(createJob(engine, document, { ...options, sizes }), current(), wanted, paths);
    },
    jsonLines(options = {}) {
      const isKept = node.kind === 'object' || options.withFiles === true;
      const job = createJob(engine, document, { ...options, sizes });
      const list = listOf(document, current(), spec, isKept || namesFact(spec));
      return isKept || !namesFact(spec)
        ? itemsOf(job, list)
        : onEachLine(job, parsed(['.value']), (job) => itemsOf(job, list));
    },
  };
}

async function openRecords(
  job: DocumentJob<TableEngine>,
  node: JsonNode,
  spec: TableSpec,
  onUpdate: TableOptions['onUpdate'],
): Promise<Owned<TableView>> {
  const list = listOf(job.document, node, spec, namesFact(spec));
  if (list.steps.length === 0 && !list.order) return owned(viewOf(job, node, spec), async () => {});
  const positions = new PositionList(job);
  const view = viewOf(job, node, spec, positions);
  try {
    for await (const { bytes } of positionsOf(job, list)) {
      await positions.add(bytes);
      if (bytes.length > 0) onUpdate?.(view);
    }
    await positions.finish();
    return owned(view, () => positions.close());
  } catch (error) {
    await positions.close();
    throw error;
  }
}

/** The groups are worked out into a document of their own, which is shown like any other. */
async function openGroups(
  job: DocumentJob<TableEngine>,
  node: JsonNode,
  spec: TableSpec,
  group: Grouping,
): Promise<Owned<TableView>> {
  const spool = new Spool(job);
  try {
    const inEntries = namesFact(spec);
    const records = recordsOf(job.document, node, spec, inEntries);
    await spool.writeAll(
      evaluate(job, parsed(viewSteps(spec, readerFor(inEntries))), {
        records,
        steps: parsed(entrySteps(job.document, node, inEntries)),
      }),
    );
    const groups = await spool.open();
    if (!groups) throw new Error('Grouping gave no array.');
    const groupsJob = createJob(job.engine, groups, { signal: job.signal, sizes: job.sizes });
    const { children } = (await findFields(groupsJob, groups.root)).record;
    const view = viewOf(groupsJob, groups.root, {});
    return {
      ...view,
      columns: groupKeys(group, spec.header).map((name) => ({
        name,
        path: [name],
        kinds: [...(children.get(name)?.kinds ?? [])],
      })),
      rows: async (...request) => (await view.rows(...request)).map(({ cells }) => ({ cells })),
      close: () => spool.close(),
    };
  } catch (error) {
    await spool.close();
    throw error;
  }
}

/**
 * Filters, groups and sorts a container's children. With an empty spec it is ready at once,
 * and grows with the index; otherwise it covers what has been indexed now.
 */
export async function openTable(
  engine: TableEngine,
  document: JsonDocument,
  node: JsonNode,
  spec: TableSpec,
  options: TableOptions = {},
): Promise<Owned<TableView>> {
  const job = createJob(engine, document, options);
  const container = document.refresh(node);
  const view = await (spec.group
    ? openGroups(job, container, spec, spec.group)
    : openRecords(job, container, spec, options.onUpdate));
  options.onProgress?.(1);
  return view;
}
