import { decodeHead, decodeText, withoutSplitEscape, withoutSplitPair } from '../../document/strings.ts';

/** How much of a value a preview is made from. */
export const PREVIEW_BYTES = 2048;
const PREVIEW_CHARACTERS = 200;
const MEMBER_CHARACTERS = 48;

/** A string (which the end of the text may cut short), a punctuation mark, or an atom. */
const TOKEN = /"(?:[^"\\]|\\.?)*"?|[{}[\],:]|[^\s{}[\],:"]+/g;
const OPEN_STRING = /^"(?:[^"\\]|\\.)*$/;
const BARE_KEY = /^"([A-Za-z_$][\w$]*)"$/;

/** One character, however it is spelled. */
const CHARACTER = /\\ud[89ab]..\\ud[c-f]..|\\u.{4}|\\?./gisu;

const charactersOf = (json: string) => json.match(CHARACTER) ?? [];

/** An escape counts as the one character that it is shown as, so that escaped text is not cut sooner than other. */
function headOf(json: string, characters: number): string {
  if (json.includes('\\')) return charactersOf(json).slice(0, characters).join('');
  return json.length > characters ? withoutSplitPair(json.slice(0, characters)) : json;
}

/** A member's string is closed even where it is cut, so that whatever reads the line can tell where it ends. */
const endOfCut = (head: string) => (OPEN_STRING.test(head) ? '…"' : '…');

function shortenMember(json: string): string {
  const head = headOf(json, MEMBER_CHARACTERS);
  return head.length < json.length ? head + endOfCut(head) : json;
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
      if (token === ':') line += `${shortenMember(scalar.replace(BARE_KEY, '$1'))}: `;
      else if (token === ',' || closes) line += shortenMember(scalar) + (closes ? closer : ', ');
      scalar = closes || token === ':' || token === ',' ? '' : token;
      if (closes) return line;
      if (token === ',' && line.length >= PREVIEW_CHARACTERS && charactersOf(line).length >= PREVIEW_CHARACTERS) break;
    }
    if (closes) depth--;
  }
  if (depth > 1) return `${line}…${line.endsWith('{') ? '}' : ']'}, …${closer}`;
  const head = headOf(scalar, MEMBER_CHARACTERS);
  return line + head + endOfCut(head) + closer;
}

/** One line for a value, from its first bytes. */
export function preview(head: Uint8Array, isCut: boolean): string {
  const text = isCut ? withoutSplitEscape(decodeHead(head)) : decodeText(head);
  if (text[0] === '{' || text[0] === '[') return previewContainer(text);
  const start = headOf(text, PREVIEW_CHARACTERS);
  return isCut || start.length < text.length ? `${start}…` : text;
}
