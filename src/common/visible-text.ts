/** Controls, bidirectional controls, line and paragraph separators, zero-width spaces and lone surrogates. */
const HIDDEN = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}\u200b\u2060\ufeff]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Writes characters that would hide or reorder text as JSON escapes. `multiline` keeps line feeds and tabs. */
export function visible(text: string, { multiline = false } = {}): string {
  return text.replace(HIDDEN, (character) => {
    if (multiline && (character === '\n' || character === '\t')) return character;
    return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}
