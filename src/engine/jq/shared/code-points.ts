// jq counts a string in code points, and JavaScript in UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;
const HALF_PAIR = /\p{Surrogate}/gu;

const hasPairs = (text: string) => SURROGATE.test(text);

export const wellFormed = (text: string) => (hasPairs(text) ? text.replace(HALF_PAIR, '\ufffd') : text);

const isSecondHalf = (text: string, at: number) => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

export function countCodePoints(text: string): number {
  let count = text.length;
  if (hasPairs(text)) for (let at = 0; at < text.length; at++) count -= Number(isSecondHalf(text, at));
  return count;
}

/** Where so many code points after `from` end. */
export function skipCodePoints(text: string, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0; left--) at += isSecondHalf(text, at + 1) ? 2 : 1;
  return at;
}

/** Turns indexes into counts of code points. It is quick while each is near the one before. */
export function codePointCounter(text: string): (index: number) => number {
  if (!hasPairs(text)) return (index) => index;
  let [at, count] = [0, 0];
  return (index) => {
    for (; at < index; at++) count += Number(!isSecondHalf(text, at));
    while (at > index) count -= Number(!isSecondHalf(text, --at));
    return count;
  };
}
