import { visible } from '../../common/visible-text.ts';

/** The text as a link's target, if all of it is one http(s) address with nothing hidden in it. */
export function webAddress(text: string): string | undefined {
  const plain = /^https?:\/\/\S+$/i.test(text) && visible(text) === text;
  return plain && URL.canParse(text) ? text : undefined;
}
