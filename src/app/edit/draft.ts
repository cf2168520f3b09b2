import type { Located } from '../selection/located-node.ts';

/** What the user is typing for one node. It outlives the row that it began in, and any refusal. */
export interface Draft {
  readonly target: Located;
  readonly purpose: 'value' | 'key' | 'position' | 'before' | 'after' | 'inside';
  readonly text: string;
  /** Set if the new value needs one. */
  readonly key?: string;
  /** The keys of the objects that must be made around the value, outermost first. */
  readonly nesting?: readonly string[];
  /** Shown under the text, until there is an error. */
  readonly hint?: string;
  readonly isPasted?: boolean;
}
