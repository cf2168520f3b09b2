import type { SearchQuery } from '../search/shared/types.ts';
import type { TableSpec } from '../table/shared/types.ts';

/** What a user asks to have done to one node. It is plain data, so it can be kept, and done again to a new version. */
export type Operation =
  | { readonly kind: 'set'; readonly json: string }
  | { readonly kind: 'rename'; readonly key: string }
  /** `inside` makes it the last child. An object's member needs a `key`. */
  | {
      readonly kind: 'insert';
      readonly where: 'before' | 'after' | 'inside';
      readonly key?: string;
      readonly json: string;
    }
  | { readonly kind: 'duplicate' }
  /** `to` is the position among its siblings that the node has afterwards. */
  | { readonly kind: 'move'; readonly to: number }
  | { readonly kind: 'remove' }
  /** Of the node's children, those that pass a table's filters. */
  | { readonly kind: 'remove-matching'; readonly spec: TableSpec }
  /** Inside the node. After a regular expression, the replacement may have `$1`, `$<name>` and `$&`. */
  | { readonly kind: 'replace-all'; readonly query: SearchQuery; readonly replacement: string };
