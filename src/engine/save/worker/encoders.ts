// The platform decodes every encoding, and encodes only UTF-8. So an encoder is made by asking the decoder.
export interface Encoder {
  has(character: string): boolean;
  /** What the encoding lacks is escaped, as in a JSON string. */
  encode(text: string): Uint8Array;
}

const hex = (code: number, digits: number) => code.toString(16).padStart(digits, '0');
const escapeUnits = (character: string) => character.replace(/./gs, (unit) => `\\u${hex(unit.charCodeAt(0), 4)}`);
/** Python does not join two surrogates into one character. */
const escapeAsPython = (character: string) =>
  character.length > 1 ? `\\U${hex(character.codePointAt(0) ?? 0, 8)}` : escapeUnits(character);

const HAS_PAIRS = /^(shift_jis|euc-|gb|big5)/;

/** Where a character has two spellings, the standard's encoders write the later one for these. */
const prefersLater = (encoding: string, [lead = 0]: readonly number[]) =>
  (encoding === 'shift_jis' && lead >= 0xed && lead <= 0xef) || (encoding === 'big5' && lead < 0xa1);

function tableOf(encoding: string): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  function learn(bytes: number[]): void {
    const text = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const known = table.get(text);
    // The private use area is where decoders differ from one another.
    if (/^[^\0-\x7f\ufffd\ue000-\uf8ff]$/u.test(text) && (!known || prefersLater(encoding, known)))
      table.set(text, bytes);
  }
  for (let lead = 0x80; lead <= 0xff; lead++) learn([lead]);
  if (!HAS_PAIRS.test(encoding)) return table;
  for (let lead = 0x81; lead < 0xff; lead++) for (let trail = 0x40; trail < 0xff; trail++) learn([lead, trail]);
  return table;
}

function utf16(isLittleEndian: boolean): Encoder {
  return {
    has: () => true,
    encode(text) {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
      return new Uint8Array(view.buffer);
    },
  };
}

export const isUtf16 = (encoding: string) => encoding.startsWith('utf-16');

const tables = new Map<string, Map<string, number[]>>();

/** For any encoding but UTF-8. */
export function encoderFor(encoding: string, isPython = false): Encoder {
  if (isUtf16(encoding)) return utf16(encoding === 'utf-16le');
  const table = tables.get(encoding) ?? tableOf(encoding);
  tables.set(encoding, table);
  const has = (character: string) => character < '\x80' || table.has(character);
  const escaped = isPython ? escapeAsPython : escapeUnits;
  return {
    has,
    encode(text) {
      const writable = text.replace(/[^\0-\x7f]/gu, (character) => (has(character) ? character : escaped(character)));
      const bytes = new Uint8Array(2 * writable.length);
      let length = 0;
      for (const character of writable) {
        for (const byte of table.get(character) ?? [character.charCodeAt(0)]) bytes[length++] = byte;
      }
      return bytes.subarray(0, length);
    },
  };
}
