// What has been chosen for a table, as the text that links and saved views hold.
import * as v from 'valibot';
import type { Path } from '../../engine/document/node.ts';
import { FURTHEST_INSTANT } from '../../engine/table/shared/time-counts.ts';
import { FIXED_UNITS } from '../../engine/table/shared/times.ts';
import type { TableSpec } from '../../engine/table/shared/types.ts';
import { COLUMN_WIDTHS, type Layout } from './layout.ts';

export interface KeptView {
  /** The path of the container whose children are the records. */
  readonly at: Path;
  readonly spec: TableSpec;
  readonly layout: Layout;
}

const steps = v.array(v.union([v.string(), v.pipe(v.number(), v.safeInteger(), v.minValue(0))]));
const path = v.union([steps, v.object({ fact: v.picklist(['key', 'file']) })]);
const unit = v.picklist(['any', ...FIXED_UNITS]);
const instant = v.pipe(v.number(), v.minValue(-FURTHEST_INSTANT), v.maxValue(FURTHEST_INSTANT));
const flag = v.optional(v.boolean());
const json = v.pipe(
  v.string(),
  v.check((text) => v.safeParse(v.pipe(v.string(), v.parseJson()), text).success),
);

const filter = v.variant('test', [
  v.object({
    path,
    test: v.picklist(['==', '!=', '<', '<=', '>', '>=']),
    json,
    time: v.optional(unit),
  }),
  v.object({ path, test: v.literal('one-of'), jsons: v.pipe(v.array(json), v.nonEmpty()) }),
  v.object({ path, test: v.literal('between'), time: unit, from: instant, to: instant }),
  v.object({ path, test: v.literal('search'), text: v.pipe(v.string(), v.nonEmpty()), matchCase: flag, regex: flag }),
  v.object({ path, test: v.picklist(['contains', 'starts-with', 'matches']), text: v.string() }),
  v.object({ path, test: v.picklist(['null', 'not-null']) }),
]);

const spec = v.partial(
  v.object({
    header: v.array(v.string()),
    filters: v.array(filter),
    group: v.object({
      by: v.array(path),
      span: v.optional(v.object({ seconds: v.pipe(v.number(), v.safeInteger(), v.minValue(1)), time: unit })),
      aggregates: v.array(v.object({ take: v.picklist(['sum', 'mean', 'median', 'p95', 'p99', 'min', 'max']), path })),
    }),
    sort: v.array(v.object({ path, descending: v.boolean(), time: v.optional(unit) })),
  }),
);

const nameSet = v.pipe(
  v.array(v.string()),
  v.transform((names) => new Set(names)),
);
const byName = <Value>(value: v.GenericSchema<Value>) =>
  v.pipe(
    v.array(v.tuple([v.string(), value])),
    v.transform((pairs) => new Map(pairs)),
  );
const nameOrNone = v.union([v.string(), v.literal(false)]);

const layout = v.partial(
  v.object({
    order: v.array(v.string()),
    hidden: nameSet,
    pinned: nameSet,
    unpinned: nameSet,
    widths: byName(v.pipe(v.number(), v.minValue(COLUMN_WIDTHS.min), v.maxValue(COLUMN_WIDTHS.max))),
    times: byName(v.union([unit, v.literal('none')])),
    timeline: nameOrNone,
    stack: nameOrNone,
    showsFacets: v.boolean(),
    facets: byName(v.boolean()),
    chart: v.object({ kind: v.picklist(['bar', 'line']), column: v.optional(v.string()) }),
  }),
);

const place = v.object({ at: v.optional(steps, []) });

/** Empty if nothing has been chosen. Equal choices give equal texts. */
export function writeView({ at, ...chosen }: KeptView): string {
  const fields = Object.entries({ ...chosen.spec, ...chosen.layout })
    .map(([name, value]) => [name, value instanceof Set || value instanceof Map ? [...value] : value] as const)
    .filter(([name, value]) => value !== undefined && (name === 'header' || !Array.isArray(value) || value.length > 0))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return fields.length > 0 ? JSON.stringify({ ...(at.length > 0 && { at }), ...Object.fromEntries(fields) }) : '';
}

/** Undefined if any of it is wrong, since rows that only some of the filters chose would mislead. */
export function readView(text: string): KeptView | undefined {
  try {
    const fields: unknown = JSON.parse(text);
    return { ...v.parse(place, fields), spec: v.parse(spec, fields), layout: v.parse(layout, fields) };
  } catch {
    return undefined;
  }
}
