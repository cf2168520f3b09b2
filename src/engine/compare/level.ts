import type { JsonNode, Path } from '../document/node.ts';
import type { Both } from './job.ts';
import type { Frame } from './shared/frame.ts';
import type { Tally } from './shared/tally.ts';
import type { ComparisonRow, RowSide } from './shared/types.ts';

export const sideOf = ({ kind, start, end }: JsonNode, path: Path, preview?: string): RowSide => ({
  path,
  kind,
  start,
  end,
  parts: preview === undefined ? [] : [{ text: preview, isChanged: true }],
});

/**
 * Two containers that are being compared through the index. They may prove to be the same, so the row that heads them
 * waits for their first change.
 */
export class Level {
  readonly frame: Frame;
  readonly nodes: Both<JsonNode>;
  /** The fields that have changed in the record that the containers are, or lie in. */
  readonly recordFields: Set<string> | undefined;
  /** The first old child that no row has shown. */
  oldIndex = 0;
  /** How many more children have been added than removed. */
  shift = 0;
  isShown = false;
  readonly #place: { readonly parent: Level; readonly index: number } | undefined;

  constructor(frame: Frame, nodes: Both<JsonNode>, place?: { parent: Level; index: number }) {
    this.frame = frame;
    this.nodes = nodes;
    this.#place = place;
    const isRecord = frame.recordDepth === frame.paths.old.length;
    this.recordFields = isRecord ? new Set() : place?.parent.recordFields;
  }

  /** The rows that must come before a change among the children. Counts the record that has thereby changed. */
  show(tally: Tally): ComparisonRow[] {
    const unshown: Level[] = [];
    for (let level: Level | undefined = this; level && !level.isShown; level = level.#place?.parent)
      unshown.push(level);
    return unshown.reverse().flatMap((level): ComparisonRow[] => {
      const { paths, recordDepth, key } = level.frame;
      const isRecord = recordDepth === paths.old.length;
      level.isShown = true;
      if (isRecord) tally.changed++;
      if (!level.#place) return [];
      const { parent, index } = level.#place;
      const sides = { old: sideOf(level.nodes.old, paths.old), new: sideOf(level.nodes.new, paths.new) };
      const folded = parent.foldUpTo(index);
      parent.oldIndex = index + 1;
      return [
        ...folded,
        { is: 'inside', depth: paths.old.length - 1, ...sides, key: isRecord ? key : undefined, changesBefore: 0 },
      ];
    });
  }

  /** A row for the old children before this one that none has shown, if there are any. */
  foldUpTo(index: number): ComparisonRow[] {
    const [from, path] = [this.oldIndex, this.frame.paths.old];
    const parent = { path, start: this.nodes.old.start, kind: this.nodes.old.kind };
    this.oldIndex = index;
    return index > from ? [{ is: 'same', depth: path.length, parent, from, count: index - from }] : [];
  }
}
