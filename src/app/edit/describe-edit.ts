import { formatCount } from '../../common/format.ts';
import { pathOf, type Trail } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { withoutSplitPair } from '../../engine/document/strings.ts';
import type { Operation } from '../../engine/edit/operations.ts';
import type { EditSummary } from '../../workspace/state.ts';

const MOST_CHARACTERS = 200;

export function brief(text: string): string {
  const line = text
    .slice(0, 4 * MOST_CHARACTERS)
    .replace(/\s*\n\s*/g, ' ')
    .trim();
  return line.length > MOST_CHARACTERS ? `${withoutSplitPair(line.slice(0, MOST_CHARACTERS))}…` : line;
}

/** What the list of changes says. Its path is the one that the node had at the time. */
export function describeEdit(trail: Trail, operation: Operation, count: number): EditSummary {
  const row = trail.at(-1);
  const path = brief(formatPath(pathOf(trail)));
  const within = row ? ` in ${path}` : '';
  switch (operation.kind) {
    case 'set':
      return { title: `Changed ${path}`, before: row?.preview, after: brief(operation.json) };
    case 'rename':
      return { title: `Renamed ${path}`, before: brief(row?.key ?? ''), after: brief(operation.key) };
    case 'insert': {
      const key = operation.key === undefined ? '' : `${JSON.stringify(operation.key)}: `;
      const place = operation.where === 'inside' ? 'into' : operation.where;
      return { title: `Inserted ${place} ${path}`, after: brief(key + operation.json) };
    }
    case 'duplicate':
      return { title: `Duplicated ${path}`, after: row?.preview };
    case 'move':
      return { title: `Moved ${path} to position ${formatCount(operation.to)}` };
    case 'remove':
      return { title: `Deleted ${path}`, before: row?.preview };
    case 'remove-matching':
      return { title: `Deleted ${formatCount(count, 'record')}${within}` };
    case 'replace-all': {
      const title = `Replaced ${formatCount(count, 'match', 'matches')}${within}`;
      return { title, before: brief(operation.query.text), after: brief(operation.replacement) };
    }
  }
}
