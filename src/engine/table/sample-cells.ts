import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { createJob } from '../query/plan/create-job.ts';
import type { JobOptions } from '../query/plan/job.ts';
import { readRows } from './read-rows.ts';
import type { Cell, ColumnPath } from './shared/types.ts';
import type { TableEngine } from './worker/tasks.ts';

const STRETCHES = 5;
const STRETCH_RECORDS = 20;

/** For each column, its cells in some records from the start to the end: enough to tell what sort of thing it holds. */
export async function sampleCells(
  engine: TableEngine,
  { document, node, first }: { document: JsonDocument; node: JsonNode; first: number },
  paths: readonly ColumnPath[],
  options: JobOptions = {},
): Promise<(Cell | undefined)[][]> {
  const container = document.refresh(node);
  const spare = Math.max(0, container.childCount - first - STRETCH_RECORDS);
  const positions = Array.from({ length: STRETCHES * STRETCH_RECORDS }, (_, at) => {
    const start = first + Math.floor((spare * Math.floor(at / STRETCH_RECORDS)) / (STRETCHES - 1));
    return start + (at % STRETCH_RECORDS);
  });
  const wanted = [...new Set(positions)].filter((position) => position < container.childCount);
  const rows = await readRows(createJob(engine, document, options), container, wanted, paths);
  return paths.map((_, column) => rows.map(({ cells }) => cells[column]));
}
