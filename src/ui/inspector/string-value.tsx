import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { Banner } from '../kit/banner.tsx';
import { IconButton } from '../kit/button.tsx';
import { Tabs } from '../kit/tabs.tsx';
import { useAsync } from '../kit/use-async.ts';
import type { ValueProps } from './json-text.tsx';
import { ScrollArea } from './scroll-area.tsx';
import { webAddress } from './web-address.ts';

/** As much as a browser wraps within a frame or two. */
const PART_BYTES = 16_000;
const STARTS_LIKE_JSON = /^\s*(\{\s*["}]|\[\s*(["[\]{\d-]|true|false|null))/;
const TABS = [
  { id: 'json', label: 'As JSON' },
  { id: 'text', label: 'As text' },
] as const;

export function StringValue({ document, node, asJson }: ValueProps & { asJson: ComponentChildren }) {
  const [part, setPart] = useState(0);
  const [chosen, choose] = useState<'json' | 'text'>();
  const parts = Math.max(1, Math.ceil((node.end - node.start - 2) / PART_BYTES));
  const read = (at: number, signal: AbortSignal) =>
    document.string(node, { skipBytes: at * PART_BYTES, maxBytes: PART_BYTES, signal });
  const { value, error } = useAsync((signal) => read(part, signal), [document, part]);
  const { value: form } = useAsync(async (signal) => formOf((await read(0, signal)).text, parts), [document]);

  if (error) return <Banner tone="error">{error}</Banner>;
  if (!form) return null;
  const tab = chosen ?? (form === 'json' ? 'json' : 'text');
  return (
    <>
      {form !== 'text' && (
        <div class="toolbar">
          <Tabs label="Show the string" tabs={TABS} selected={tab} onSelect={choose} />
        </div>
      )}
      {tab === 'json' ? (
        asJson
      ) : (
        <ScrollArea key={part}>{value && <Text text={value.text} whole={parts === 1} />}</ScrollArea>
      )}
      {tab === 'text' && parts > 1 && <Pager part={part} parts={parts} onChange={setPart} />}
    </>
  );
}

/** Only a short string is checked at once. A long one that starts like JSON is read when the user asks. */
function formOf(start: string, parts: number): 'json' | 'maybe-json' | 'text' {
  if (!STARTS_LIKE_JSON.test(start)) return 'text';
  if (parts > 1) return 'maybe-json';
  try {
    return Object.keys(JSON.parse(start)).length > 0 ? 'json' : 'text';
  } catch {
    return 'text';
  }
}

function Text({ text, whole }: { text: string; whole: boolean }) {
  if (text === '' && whole) return <p class="muted">Empty string</p>;
  const href = whole ? webAddress(text) : undefined;
  const shown = visible(text, { multiline: true });
  return (
    <pre class="inspector-text">
      {href ? (
        <a href={href} target="_blank" rel="noreferrer">
          {shown}
        </a>
      ) : (
        shown
      )}
    </pre>
  );
}

function Pager({ part, parts, onChange }: { part: number; parts: number; onChange(part: number): void }) {
  const step = (to: number) => ({ disabled: to === part || to < 0 || to >= parts, onClick: () => onChange(to) });
  return (
    <div class="toolbar inspector-pager">
      <IconButton icon={ChevronFirst} label="First part" {...step(0)} />
      <IconButton icon={ChevronLeft} label="Previous part" {...step(part - 1)} />
      <input
        type="range"
        aria-label="Part"
        min={1}
        max={parts}
        value={part + 1}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber - 1)}
      />
      <span class="muted">
        {formatCount(part + 1)} / {formatCount(parts)}
      </span>
      <IconButton icon={ChevronRight} label="Next part" {...step(part + 1)} />
      <IconButton icon={ChevronLast} label="Last part" {...step(parts - 1)} />
    </div>
  );
}
