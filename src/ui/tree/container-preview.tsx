import type { ComponentChild } from 'preact';
import { app } from '../../app/instance.ts';
import { Marked } from '../kit/marked.tsx';
import { valuesIn } from './preview-values.ts';

/** A closed container's line, with its values in their colours. Keys and punctuation get no element, to keep rows light. */
export function ContainerPreview({ text }: { text: string }) {
  // A search must see the whole line, to tell keys from values. No match reaches from one of those into another.
  const marks = app.search.marksIn.preview(text);

  function stretch(start: number, end: number): ComponentChild {
    const within = marks.filter(([from]) => from >= start && from < end);
    if (within.length === 0) return text.slice(start, end);
    return <Marked text={text.slice(start, end)} by={() => within.map(([from, to]) => [from - start, to - start])} />;
  }

  const parts: ComponentChild[] = [];
  let done = 0;
  for (const { start, end, kind } of valuesIn(text)) {
    parts.push(stretch(done, start), <span class={`json-${kind}`}>{stretch(start, end)}</span>);
    done = end;
  }
  return <>{[...parts, stretch(done, text.length)]}</>;
}
