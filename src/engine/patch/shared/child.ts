import type { JsonNode } from '../../document/node.ts';

/** A row without what only a screen needs. */
export interface Child extends JsonNode {
  readonly index: number;
  /** In a list, the value's start. */
  readonly keyStart: number;
  readonly key?: string | undefined;
}

export const rootAsChild = ({ kind, start, end, childCount }: JsonNode): Child => ({
  kind,
  start,
  end,
  childCount,
  complete: true,
  index: 0,
  keyStart: start,
});
