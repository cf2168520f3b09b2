/** Controls, bidirectional controls, line and paragraph separators, lone surrogates, and what has no ink or width. */
const ALWAYS = String.raw`[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}\u034f\xad\u115f\u1160\u180e\u200b\u2060-\u206f\u3164\ufeff\uffa0\ufff9-\ufffb]`;
/** Joiners, variation selectors and tags shape other scripts and emoji, but only hide among ASCII. Keycaps are emoji. */
const AFTER_ASCII = String.raw`(?<![^\0-~])(?!\ufe0f\u20e3)[\u200c\u200d\p{Variation_Selector}\u{e0000}-\u{e007f}]+`;
const HIDDEN = new RegExp(`${ALWAYS}|${AFTER_ASCII}`, 'gu');
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const escapeOf = (unit: string) => SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Writes characters that would hide or reorder text as JSON escapes. `multiline` keeps line feeds and tabs. */
export function visible(text: string, { multiline = false } = {}): string {
  return text.replace(HIDDEN, (hidden) =>
    multiline && (hidden === '\n' || hidden === '\t') ? hidden : hidden.replace(/./gs, escapeOf),
  );
}

/** JSON text without the escapes that it does not need, so that `\u4f60` is 你. What would be hidden stays an escape. */
export function readable(json: string): string {
  const decoded = json.replace(/\\(?:u([\da-f]{4})|.)/gi, (escaped, hex?: string) => {
    if (!hex) return escaped === '\\/' ? '/' : escaped;
    const unit = String.fromCharCode(Number.parseInt(hex, 16));
    return unit === '"' || unit === '\\' ? `\\${unit}` : unit;
  });
  return visible(decoded);
}

/** Spaces at either end cannot be seen unless something stands around them. */
export const hasOuterSpace = (text: string) => text !== text.trim();
