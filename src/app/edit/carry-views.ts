import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Trail } from '../../engine/document/node.ts';
import { followNode } from '../../engine/edit/follow-node.ts';
import { type Inspected, type Located, locate } from '../selection/located-node.ts';
import { prepareTable } from './carry-table.ts';
import { prepareTree } from './carry-tree.ts';
import type { EditContext } from './edit-context.ts';
import type { Passage, Whereabouts } from './passage.ts';

/** A deleted node hands the selection to the one that has taken its place. */
async function selectionAfter({ from, to }: Passage, old: Trail): Promise<Trail> {
  const { trail, isFound } = await followNode(from, to, old);
  const parent = trail.at(-1) ?? to.root;
  if (isFound || parent.childCount === 0) return trail;
  const index = Math.min(old[trail.length]?.index ?? 0, parent.childCount - 1);
  return [...trail, ...(await to.children(parent, index, 1))];
}

async function locatedAfter({ from, to }: Passage, old: Located | undefined): Promise<Located | undefined> {
  const found = old && (await followNode(from, to, old.trail));
  return found?.isFound ? locate(to, found.trail) : undefined;
}

/** What the user chose in a record's own tree stays chosen, for as long as that record is there. */
async function inspectedAfter(
  { records }: EditContext,
  passage: Passage,
  old: Inspected | undefined,
): Promise<Inspected | undefined> {
  const depth = (records.current.peek()?.trail.length ?? 0) + 1;
  const isOfVersion = old?.document === passage.from || old?.document === passage.from.original;
  if (!old || !isOfVersion) return undefined;
  const record = await followNode(passage.from, passage.to, old.trail.slice(0, depth));
  if (!record.isFound) return undefined;
  const outcome = old.isChosen && old === passage.before?.inspected ? passage.select : undefined;
  const isInRecord = outcome?.[depth - 1]?.start === record.trail.at(-1)?.start;
  const trail = (isInRecord && outcome) || (await selectionAfter(passage, old.trail));
  return { ...locate(passage.to, trail), isChosen: old.isChosen };
}

export const whereabouts = ({ selection, tables }: EditContext): Whereabouts => ({
  selected: selection.current.peek(),
  inspected: selection.inspected.peek(),
  cursor: tables.onScreen.peek()?.cursor.peek(),
});

/** Calls `show` and moves the views over. False if the user has moved on instead, so that they must be prepared again. */
export type MoveViews = (show: () => void) => boolean;

/** Reads what the views need to show another version just as they show this one. */
export async function prepareViews(context: EditContext, passage: Passage): Promise<MoveViews> {
  const { shown, selection, records, search, navigation } = context;
  const isOnShow = (document?: JsonDocument) => document === passage.from || document === passage.from.original;
  const document = shown.document.peek();
  const selected = selection.current.peek();
  // In the table, selecting a node would show the records that it is among.
  const keepsSelection = navigation.view.peek() === 'table' || selected !== passage.before?.selected;
  const select = keepsSelection ? undefined : passage.select;
  const { pathAhead } = context;
  const findSelection = (old: Trail) =>
    select ?? (pathAhead ? passage.to.trailOf(pathAhead) : selectionAfter(passage, old));
  const trail = isOnShow(document) && selected ? await findSelection(selected.trail) : undefined;
  const [nextRecords, under, moveTree] = trail
    ? await Promise.all([
        locatedAfter(passage, records.current.peek()),
        locatedAfter(passage, search.under.peek()),
        prepareTree(context, passage, trail, select !== undefined),
      ])
    : [];
  const inspected = selection.inspected.peek();
  const nextInspected = nextRecords && (await inspectedAfter(context, passage, inspected));
  const moveTable = nextRecords && prepareTable(context, passage, nextRecords);

  return (show) => {
    if (shown.document.peek() !== document || selection.current.peek() !== selected) return false;
    if (context.pathAhead !== pathAhead) return false;
    if (moveTree?.() === false) return false;
    show();
    context.pathAhead = undefined;
    // A link may ask for a node that only the new version has.
    if (trail && (select || selected?.path.length === selected?.trail.length)) selection.select(trail);
    if (nextRecords) records.replace(nextRecords);
    if (under) search.keepUnder(under);
    if (nextInspected && selection.inspected.peek() === inspected) selection.inspected.value = nextInspected;
    moveTable?.();
    return true;
  };
}
