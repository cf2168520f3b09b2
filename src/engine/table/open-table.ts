import type { Owned } from '../../common/ownership.ts';
import { owned } from '../../common/ownership.ts';
import { AS_PAYLOADS, PAYLOAD_POSITION } from '../../kernel/assembly/query/codes.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { createJob } from '../query/plan/create-job.ts';
import type { DocumentJob, JobOptions } from '../query/plan/job.ts';
import { evaluate } from '../query/plan/job.ts';
import { itemsOf } from '../query/plan/list.ts';
import { onEachLine } from '../query/plan/on-each-line.ts';
import { sort } from '../query/plan/sort.ts';
import { Spool } from '../query/plan/spool.ts';
import { findFields } from './find-columns.ts';
import { findMatches } from './find-matches.ts';
import { PositionList } from './position-list.ts';
import { readRows } from './read-rows.ts';
import { namesFact } from './shared/column-path.ts';
import type { Grouping, TableSpec, TableView } from './shared/types.ts';
import { groupKeys, readerFor, viewSteps } from './table-program.ts';
import { entrySteps, firstRecord, listOf, parsed, recordsOf } from './table-records.ts';
import type { Tally } from './tally.ts';
import type { TableEngine } from './worker/tasks.ts';

export interface TableOptions extends JobOptions {
  /** Called each time more rows are found. It is the same view that is given in the end. */
  onUpdate?: (view: TableView) => void;
  /** Rows that are only filtered are found in its store if they can be, and counted on the way. `countRecords` does whatever is left. */
  tally?: Tally;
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
    extend: async () => true,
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
  { onUpdate, tally }: TableOptions,
): Promise<Owned<TableView>> {
  const { engine, document, sizes } = job;
  const list = listOf(document, node, spec, namesFact(spec));
  if (list.steps.length === 0 && !list.order) return owned(viewOf(job, node, spec), async () => {});
  const positions = new PositionList(job);
  const view = viewOf(job, node, spec, positions);
  let reached = list.records.to;
  view.extend = async (options) => {
    if (list.order) return document.refresh(node).childCount <= reached;
    const laterJob = createJob(engine, document, { ...options, sizes });
    for await (const { bytes, to } of findMatches(laterJob, document.refresh(node), spec, reached, tally)) {
      positions.append(bytes);
      reached = to;
    }
    return true;
  };
  try {
    const found = list.order
      ? sort(job, list, { payload: PAYLOAD_POSITION, form: AS_PAYLOADS })
      : findMatches(job, node, spec, 0, tally);
    for await (const { bytes } of found) {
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
      extend: async () => job.document.refresh(node).childCount <= records.to,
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
    : openRecords(job, container, spec, options));
  options.onProgress?.(1);
  return view;
}
