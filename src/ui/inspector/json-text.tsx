import { useMemo, useRef, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatBytes } from '../../common/format.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { JsonNode } from '../../engine/document/node.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { useAsync } from '../kit/use-async.ts';
import { ScrollArea } from './scroll-area.tsx';
import { blocksOf, tokensOf } from './tokens.ts';

const FIRST_BYTES = 2000;
const MORE_BYTES = 10_000;

export interface ValueProps {
  document: JsonDocument;
  node: JsonNode;
}

/** A value as indented JSON. It starts with a screenful or two, and grows on request. */
export function JsonText({ document, node }: ValueProps) {
  const [maxBytes, setMaxBytes] = useState(FIRST_BYTES);
  const size = node.end - node.start;
  const read = useAsync(
    (signal) => document.text(node, { layout: 'pretty', maxBytes, signal }),
    [document, Math.min(size, maxBytes)],
  );
  const last = useRef(read.value);
  last.current = read.value ?? last.current;

  if (read.error) return <Banner tone="error">{read.error}</Banner>;
  return (
    <ScrollArea>
      {blocksOf(last.current?.text ?? '').map((block, at) => (
        <Block key={at} text={block} />
      ))}
      {last.current && size > maxBytes && (
        <div class="cluster inspector-more">
          <Button onClick={() => setMaxBytes(maxBytes + MORE_BYTES)}>Show more</Button>
          <span class="muted">
            {formatBytes(maxBytes)} of {formatBytes(size)}
          </span>
        </div>
      )}
    </ScrollArea>
  );
}

function Block({ text }: { text: string }) {
  return useMemo(
    () => (
      <pre class="inspector-json">
        {text.split(/(?<=\n)/).map((line) => (
          <span style={{ '--indent': line.search(/\S/) }}>
            {tokensOf(line).map(({ kind, text }) =>
              kind ? <span class={`json-${kind}`}>{app.spelling.ofJson(text)}</span> : text,
            )}
          </span>
        ))}
      </pre>
    ),
    [text, app.spelling.isAsWritten.value],
  );
}
