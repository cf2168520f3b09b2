const JSON_NAME = /\.(\w*json\w*|har|ldj)(\.(gz|zstd?|xz|bz2))?$/i;
/** What systems and tools leave among data: hidden files, and markers such as Hadoop's `_SUCCESS`. */
const HIDDEN = /(^|\/)(\.(?!\.?\/)|__MACOSX\/|(Thumbs\.db|desktop\.ini)$)/;
const MARKER = /(^|\/)_[^/]*$/;

export const hasJsonName = (name: string) => JSON_NAME.test(name);
export const isClutter = (name: string) =>
  HIDDEN.test(name) || (MARKER.test(name) && !hasJsonName(name) && !/\.log\b/.test(name));

/** Each run of digits is preceded by its length, and a folder's files come before those of a longer name. */
const sortKeyOf = (name: string) =>
  name
    .toLowerCase()
    .replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`)
    .replaceAll('/', '\0');

/** `part-2` comes before `part-10`. The order is the same in every language. */
export function inNaturalOrder<Item extends { readonly name: string }>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: `${sortKeyOf(item.name)}\0\0${item.name}` }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}
