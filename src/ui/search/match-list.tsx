import { app } from '../../app/instance.ts';
import type { SearchState } from '../../app/search/search-state.ts';
import { labelOf } from '../../app/selection/describe-node.ts';
import { visible } from '../../common/visible-text.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import type { Match } from '../../engine/search/shared/types.ts';
import { ListBox } from '../kit/list-box.tsx';
import { Marked } from '../kit/marked.tsx';
import { PageError } from '../kit/page-error.tsx';

/** Of a longer path, the end is shown. */
const LONGEST_PATH = 300;

export function MatchList({ search }: { search: SearchState }) {
  return (
    <>
      <PageError pages={search.pages} />
      <ListBox
        label="Matches"
        scroller={search.scroller}
        count={search.count.value}
        selected={search.position.value}
        onSelect={(position) => search.goTo(position)}
        onShow={(position) => search.request(position)}
      >
        {(position) => {
          const match = search.get(position);
          return match && <MatchText {...match} />;
        }}
      </ListBox>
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
      <span class="list-path truncate">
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
