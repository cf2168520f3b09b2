import { decodeHead, decodeText, withoutSplitPair } from '../../document/strings.ts';

/** How much of a value a preview is made from. */
export const PREVIEW_BYTES = 2048;
const PREVIEW_CHARACTERS = 200;
const MEMBER_CHARACTERS = 48;

/** A string (which the end of the text may cut short), a punctuation mark, or an atom. */
const TOKEN = /"(?:[^"\\]|\\.?)*"?|[{}[\],:]|[^\s{}[\],:"]+/g;
const BARE_KEY = /^"([A-Za-z_$][\w$]*)"$/;

function shorten(text: string, characters: number): string {
  return text.length > characters ? `${withoutSplitPair(text.slice(0, characters))}…` : text;
}

/** `{type: "Feature", properties: {…}, id: 7}`: the first members, with the containers among them folded. */
function previewContainer(text: string): string {
  const closer = text[0] === '{' ? '}' : ']';
  let line = '';
  let scalar = '';
  let depth = 0;
  let isEmpty = false;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') {
      isEmpty = true;
      if (++depth <= 2) line += token;
      continue;
    }
    const closes = token === '}' || token === ']';
    if (depth === 2 && closes) line += isEmpty ? token : `…${token}`;
    isEmpty = false;
    if (depth === 1) {
      if (token === ':') line += `${shorten(scalar.replace(BARE_KEY, '$1'), MEMBER_CHARACTERS)}: `;
      else if (token === ',' || closes) line += shorten(scalar, MEMBER_CHARACTERS) + (closes ? closer : ', ');
      scalar = closes || token === ':' || token === ',' ? '' : token;
      if (closes) return line;
      if (token === ',' && line.length >= PREVIEW_CHARACTERS) break;
    }
    if (closes) depth--;
  }
  if (depth > 1) return `${line}…${line.endsWith('{') ? '}' : ']'}, …${closer}`;
  return `${line}${withoutSplitPair(scalar.slice(0, MEMBER_CHARACTERS))}…${closer}`;
}

/** One line for a value, from its first bytes. */
export function preview(head: Uint8Array, isCut: boolean): string {
  const text = isCut ? decodeHead(head) : decodeText(head);
  return text[0] === '{' || text[0] === '[' ? previewContainer(text) : shorten(text, PREVIEW_CHARACTERS);
}
