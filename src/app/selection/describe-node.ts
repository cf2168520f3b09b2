import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { JsonNode, NodeKind } from '../../engine/document/node.ts';

const CHILD_NOUNS: Partial<Record<NodeKind, string>> = { array: 'item', object: 'key', stream: 'record' };
const LONGEST_LABEL = 300;

/** "3 keys", or "20,417 items so far". Undefined for a scalar. */
export function describeChildren({ kind, childCount, complete }: JsonNode): string | undefined {
  const noun = CHILD_NOUNS[kind];
  return noun && `${formatCount(childCount, noun)}${complete ? '' : ' so far'}`;
}

/** A key or an index, fit to show in one line. */
export function labelOf(step: string | number): string {
  if (typeof step === 'number') return String(step);
  if (step.trim() === '') return `"${visible(step.slice(0, LONGEST_LABEL))}"`;
  return visible(step.length > LONGEST_LABEL ? `${step.slice(0, LONGEST_LABEL)}…` : step);
}
