const NAME = String.raw`[A-Za-z_$][\w$]*(?:\.[\w$]+|\[(?:"[^"\n]*"|'[^'\n]*'|\d+)\])*`;
const OPENINGS = [
  // var data =    window.YTD.tweets.part0 =    export const data =
  String.raw`(?:export\s+)?(?:(?:var|let|const)\s+)?${NAME}\s*=`,
  String.raw`export\s+default`,
  // callback(    typeof callback === 'function' && callback(
  String.raw`(?:typeof\s+${NAME}\s*===?\s*['"]function['"]\s*&&\s*)?${NAME}\s*\(`,
  // What some APIs put first, so that their answers cannot be run as scripts.
  String.raw`\)\]\}',?|while\s*\(1\);|for\s*\(;;\);`,
  // A Markdown code fence.
  '```\\w*',
];
const OPENING = new RegExp(String.raw`^(?:${OPENINGS.join('|')})(?=\s*[[{"])`);
/** It follows the value's last character, and a comment may follow it. */
const CLOSING = /(?<=[\]}"]\s*)(?:\)\s*;?|;|```)(?=\s*(?:\/\/.*\s*)?$)/;

/** The length of the wrapper that stands before the JSON, or 0. */
export function wrapperOpening(text: string): number {
  return OPENING.exec(text)?.[0].length ?? 0;
}

/** Where the wrapper's end lies in the last of the text. */
export function wrapperClosing(tail: string): { start: number; end: number } | undefined {
  const match = CLOSING.exec(tail);
  return match ? { start: match.index, end: match.index + match[0].length } : undefined;
}
