import { ZERO } from '../../../../kernel/assembly/scan/bytes.ts';
import { decodeHead } from '../../../document/strings.ts';
import { readSpan } from '../../../source/read.ts';
import type { Source } from '../../../source/source.ts';

const REACH = 2 ** 15;
/** Each with what its language can hardly be written without. */
const SCRIPTS: [encoding: string, RegExp][] = [
  ['shift_jis', /[\u3041-\u30fc]/],
  ['euc-jp', /[\u3041-\u30fc]/],
  ['euc-kr', /^[^\u4e00-\u9fff]*$/],
  ['gb18030', /^[^\ue000-\uf8ff]*$/],
  ['big5', /^[^\ue000-\uf8ff]*$/],
  ['shift_jis', /^[^\uff61-\uff9f]*$/],
];

function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  const wide = decodeHead(bytes).replace(/[^\u0080-\uffff]+/g, '');
  return 2 * wide.replaceAll('\ufffd', '').length >= wide.length;
}

/**
 * What the text around an offset may be in, the likeliest first. None if it is UTF-8, or if its bytes beyond ASCII
 * mostly stand alone, as accented letters do.
 */
export async function guessEncodings({ source, offset }: { source: Source; offset: number }): Promise<string[]> {
  const around = await readSpan(source, { start: Math.max(0, offset - REACH), end: offset + REACH });
  // No encoding has so low a byte in the middle of a character.
  const bytes = around.subarray(offset > REACH ? around.findIndex((byte) => byte < ZERO) : 0);
  const isHigh = (at: number) => (bytes[at] ?? 0) >= 0x80;
  const high = [...bytes.keys()].filter(isHigh);
  const inRuns = high.filter((at) => isHigh(at + 1) || isHigh(at + 2) || isHigh(at - 1) || isHigh(at - 2));
  if (inRuns.length < Math.max(3, 0.75 * high.length) || isMostlyUtf8(bytes)) return [];
  const fitting = SCRIPTS.filter(([encoding, script]) => {
    const text = decoded(bytes, encoding);
    return text !== undefined && script.test(text);
  });
  const isCyrillic = high.filter((at) => (bytes[at] as number) >= 0xe0).length > 0.7 * high.length;
  return [...new Set([...(isCyrillic ? ['windows-1251'] : []), ...fitting.map(([encoding]) => encoding)])];
}
