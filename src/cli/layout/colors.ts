/** In the order of `JQ_COLORS`. */
const KINDS = ['null', 'false', 'true', 'number', 'string', 'array', 'object', 'key'] as const;
const DEFAULTS = ['0;90', '0;39', '0;39', '0;39', '0;32', '1;39', '1;39', '1;34'];

export type TokenKind = (typeof KINDS)[number];
/** The parameters of each kind's escape sequence. */
export type Colors = Readonly<Record<TokenKind, string>>;

export const isColorList = (list: string) => /^[\d;:]*$/.test(list);

/** jq's colours, of which the first are replaced by a list such as `1;31:0;35`. */
export function colorsOf(list = ''): Colors {
  const given = list.split(':');
  if (given.at(-1) === '') given.pop();
  return Object.fromEntries(KINDS.map((kind, position) => [kind, given[position] ?? DEFAULTS[position]])) as Colors;
}
