const BLOCK_LINES = 80;

/** A string, which may be cut off, and its colon if it is a key; or else a number or a literal. */
const TOKEN = /("(?:[^"\\]|\\.?)*"?(?::)?|[\w.+-]+)/;

export interface Token {
  /** Undefined for punctuation and white space. */
  readonly kind: 'key' | 'string' | 'number' | 'boolean' | 'null' | undefined;
  readonly text: string;
}

/** Splits indented JSON for colouring. The pieces add up to the text. */
export function tokensOf(text: string): Token[] {
  return text.split(TOKEN).map((piece, at) => ({ kind: at % 2 === 1 ? kindOf(piece) : undefined, text: piece }));
}

/** Groups lines, so that text added at the end leaves the blocks before it alone. */
export function blocksOf(text: string): string[] {
  const lines = text.split('\n');
  return Array.from({ length: Math.ceil(lines.length / BLOCK_LINES) }, (_, block) =>
    lines.slice(block * BLOCK_LINES, (block + 1) * BLOCK_LINES).join('\n'),
  );
}

function kindOf(token: string): Token['kind'] {
  if (token.startsWith('"')) return token.endsWith('":') ? 'key' : 'string';
  if (token === 'null') return 'null';
  return token === 'true' || token === 'false' ? 'boolean' : 'number';
}
