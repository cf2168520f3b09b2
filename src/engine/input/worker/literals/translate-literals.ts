import { LINE_FEED, OPEN_BRACE, OPEN_BRACKET, SPACE } from '../../../../kernel/assembly/scan/bytes.ts';
import { decodeText } from '../../../document/strings.ts';
import { EditedText } from '../text/edited-text.ts';
import type { Rewriter } from '../text/rewriter.ts';
import { Translator } from './translator.ts';

/** Each line stands alone, so that it reads the same whatever the others hold. Lines of plain text stay as they are. */
function translateLines(translator: Translator, input: Uint8Array, isLast: boolean): number {
  for (let start = 0; ; ) {
    const lineFeed = input.indexOf(LINE_FEED, start);
    if (lineFeed < 0 && !isLast) return start;
    const end = lineFeed < 0 ? input.length : lineFeed;
    while (start < end && (input[start] as number) <= SPACE) start++;
    const isRecord = input[start] === OPEN_BRACE || input[start] === OPEN_BRACKET;
    if (isRecord) translator.translate(start, end, { isLast: true, isSure: false });
    if (lineFeed < 0) return end;
    start = end + 1;
  }
}

/** Rewrites JSON5, Python's literals and the MongoDB shell's as JSON. */
export const translateLiterals: Rewriter = (input, { framing, isLast, isTraced }) => {
  const text = new EditedText(input, isTraced);
  const translator = new Translator(input, text);
  const read =
    framing === 'lines'
      ? translateLines(translator, input, isLast)
      : translator.translate(0, input.length, { isLast, isSure: true });
  return { ...text.finish(read), dialects: translator.dialects };
};

/** Where the first sure sign of one of those dialects is, in text that starts at a token. */
export function firstSignOfLiterals(input: Uint8Array, isLast: boolean): number {
  const translator = new Translator(input, new EditedText(input));
  translator.translate(0, input.length, { isLast, isSure: false });
  return Math.min(...translator.dialects.values());
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text.replaceAll(/-?Infinity|NaN/g, '0'));
    return true;
  } catch {
    return false;
  }
}

/** Each passes over strings. */
const COMMENT = /("[^"\\]*(?:\\.[^"\\]*)*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const TRAILING_COMMA = /("[^"\\]*(?:\\.[^"\\]*)*")|,(?=\s*[\]}])/g;

/** Whether the text is one value in one of those dialects, and not in JSON. */
export function isLiteral(input: Uint8Array, framing: 'lines' | 'values'): boolean {
  const { output, dialects } = translateLiterals(input, { framing, isLast: true });
  return !!dialects?.size && isJson(decodeText(output).replace(COMMENT, '$1 ').replace(TRAILING_COMMA, '$1'));
}
