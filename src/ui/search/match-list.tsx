import type { TargetedKeyboardEvent } from 'preact';
import { useId, useLayoutEffect } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import type { SearchState } from '../../app/search/search-state.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { visible } from '../../common/visible-text.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import type { Match } from '../../engine/search/shared/types.ts';
import { Marked } from '../kit/marked.tsx';
import { PageError } from '../kit/page-error.tsx';
import { useScroller } from '../kit/use-scroller.ts';

/** Of a longer path, the end is shown. */
const LONGEST_PATH = 300;

export function MatchList({ search }: { search: SearchState }) {
  const id = useId();
  const { ref, frame } = useScroller(search.scroller);
  const count = search.count.value;
  const current = search.position.value;
  const rows = Array.from({ length: frame.count }, (_, row) => frame.first + row).map((position) => ({
    position,
    match: search.get(position),
  }));
  useLayoutEffect(() => {
    for (const { position } of rows) search.request(position);
  });

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>) {
    const page = search.scroller.rowsPerPage;
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -count, End: count };
    const by = moves[event.key as keyof typeof moves];
    if (!by || count === 0) return;
    event.preventDefault();
    search.goTo(Math.max(0, Math.min(count - 1, current + by)));
  }

  return (
    <>
      <PageError pages={search.pages} />
      <div
        ref={ref}
        class="match-list"
        role="listbox"
        tabIndex={0}
        aria-label="Matches"
        aria-busy={count === 0 || rows.some(({ match }) => !match)}
        aria-activedescendant={rows.some((row) => row.match && row.position === current) ? id : undefined}
        style={{ '--row': `${search.scroller.rowHeight}px` }}
        onKeyDown={onKeyDown}
      >
        <div class="scroll-content" style={{ height: `${frame.height}px` }}>
          <div style={{ top: `${frame.top}px` }}>
            {rows.map(({ position, match }) =>
              match ? (
                // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the list keeps the focus, and takes the keys
                <div
                  key={position}
                  id={position === current ? id : undefined}
                  class="match"
                  role="option"
                  aria-posinset={position + 1}
                  aria-setsize={count}
                  aria-selected={position === current}
                  onClick={() => search.goTo(position)}
                >
                  <MatchText {...match} />
                </div>
              ) : (
                <div key={position} class="match" />
              ),
            )}
          </div>
        </div>
      </div>
    </>
  );
}

function MatchText({ path, preview }: Match) {
  const key = path.at(-1);
  const text = visible(formatPath(path).slice(-LONGEST_PATH));
  const keyStart = typeof key === 'string' ? text.lastIndexOf(labelOf(key)) : -1;
  const keyEnd = keyStart + labelOf(key ?? '').length;
  return (
    <>
      <span class="match-path truncate">
        {keyStart < 0 ? (
          text
        ) : (
          <>
            {text.slice(0, keyStart)}
            <Marked text={text.slice(keyStart, keyEnd)} by={app.search.marksIn.key} />
            {text.slice(keyEnd)}
          </>
        )}
      </span>{' '}
      <span class="truncate muted">
        <Marked text={app.spelling.ofJson(preview)} by={app.search.marksIn.preview} />
      </span>
    </>
  );
}
