import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { visible } from '../../common/visible-text.ts';
import type { Place } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { useAsync } from '../kit/use-async.ts';
import { describePlace } from './describe-place.ts';

interface RawTextProps {
  document: JsonDocument;
  place: Place;
  /** Buttons beside the caption. */
  children: ComponentChildren;
}

const readable = (text: string) => visible(text.replaceAll('\r\n', '\n'), { multiline: true });

/** The text around a place as it was written, with the character there marked. */
export function RawText({ document, place, children }: RawTextProps) {
  const { value, error } = useAsync((signal) => document.rawText(place, { signal }), [document, place]);
  const mark = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const text = mark.current?.parentElement;
    if (mark.current && text) text.scrollTop = mark.current.offsetTop - text.clientHeight / 2;
  }, [value]);
  const [character = ''] = value?.after.match(/^./u) ?? [];
  return (
    <section class="raw-text" aria-label="Raw text">
      <div class="cluster">
        <h3 class="spacer">{describePlace(place)}, as written</h3>
        {children}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else to focus */}
      <pre tabIndex={0}>
        {error ?? readable(value?.before ?? '')}
        {value && <mark ref={mark}>{readable(character) || ' '}</mark>}
        {readable(value?.after.slice(character.length) ?? '')}
      </pre>
    </section>
  );
}
