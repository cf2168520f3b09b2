import { WORD } from './properties.ts';
import { before } from './searcher.ts';
import type { Anchor } from './tree.ts';

const NEWLINE = 10;

let segmenter: Intl.Segmenter | undefined;
let segmented: { text: string; segments: Intl.Segments } | undefined;

function graphemeAround(text: string, at: number): Intl.SegmentData | undefined {
  segmenter ??= new Intl.Segmenter();
  if (segmented?.text !== text) segmented = { text, segments: segmenter.segment(text) };
  return segmented.segments.containing(at);
}

/** Where the grapheme at `at` ends, or -1 at the end of the text. */
export function graphemeEnd(text: string, at: number): number {
  const grapheme = graphemeAround(text, at);
  return grapheme ? grapheme.index + grapheme.segment.length : -1;
}

const isGraphemeEdge = (text: string, at: number): boolean => (graphemeAround(text, at)?.index ?? at) === at;
const isWordAt = (text: string, at: number): boolean =>
  at >= 0 && at < text.length && WORD.has(text.codePointAt(at) as number);
const isWordEdge = (text: string, at: number): boolean => isWordAt(text, before(text, at)) !== isWordAt(text, at);

export function isAtAnchor(anchor: Anchor, text: string, at: number, searchStart: number): boolean {
  switch (anchor) {
    case 'start':
      return at === 0;
    case 'end':
      return at === text.length;
    case 'last-line-end':
      return at === text.length || (at === text.length - 1 && text.charCodeAt(at) === NEWLINE);
    case 'line-start':
      return at === 0 || (at < text.length && text.charCodeAt(at - 1) === NEWLINE);
    case 'line-end':
      return at === text.length || text.charCodeAt(at) === NEWLINE;
    case 'search-start':
      return at === searchStart;
    case 'word-edge':
      return isWordEdge(text, at);
    case 'not-word-edge':
      return !isWordEdge(text, at);
    case 'grapheme-edge':
      return isGraphemeEdge(text, at);
    case 'not-grapheme-edge':
      return !isGraphemeEdge(text, at);
  }
}
