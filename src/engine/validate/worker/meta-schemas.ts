import { remotes } from 'json-schema-library/remotes';

const bare = (address: unknown) => String(address).replace(/^https?:|#$/g, '');

/** The text of one of the drafts' own schemas, which a `$ref` may name without its being given. */
export function findMetaSchema({ address }: { address: string }): string | undefined {
  const found = remotes.find(({ $id }) => bare($id) === bare(address));
  return found && JSON.stringify(found);
}
