import { CaseSensitive, ChevronDown, ChevronUp, FolderSearch, Regex, X } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import type { SearchState } from '../../app/search/search-state.ts';
import type { Located } from '../../app/selection/located-node.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { pathOf } from '../../engine/document/node.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { ReplaceAll } from '../edit/edit-many.tsx';
import { IconButton } from '../kit/button.tsx';
import { Select } from '../kit/field.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Running, Unfinished } from '../kit/job-status.tsx';
import { useShortcut } from '../kit/shortcuts.ts';
import { MatchList } from './match-list.tsx';
import './search.css';

const PARTS = [
  { value: 'both', label: 'Keys and values' },
  { value: 'keys', label: 'Keys' },
  { value: 'values', label: 'Values' },
] as const;

export function SearchPanel() {
  const { matchCase, regex, part } = app.search;
  const [search, under] = [app.search.current.value, app.search.under.value];
  useShortcut('n', () => search?.step(1));
  useShortcut('N', () => search?.step(-1));
  useShortcut('Escape', close);
  if (!search) return null;

  const isEmpty = search.count.value === 0;
  return (
    <section class="search-panel" aria-label="Search results">
      <div class="toolbar">
        <IconButton icon={ChevronUp} label="Previous match" disabled={isEmpty} onClick={() => search.step(-1)} />
        <IconButton icon={ChevronDown} label="Next match" disabled={isEmpty} onClick={() => search.step(1)} />
        <p role="status" class="search-count truncate">
          {describe(search, under)}
        </p>
        <Running job={search.job} label="Searching" />
        <div class="search-options">
          <IconButton
            icon={CaseSensitive}
            label="Match case"
            aria-pressed={matchCase.value}
            onClick={() => (matchCase.value = !matchCase.value)}
          />
          <IconButton
            icon={Regex}
            label="Regular expression"
            aria-pressed={regex.value}
            onClick={() => (regex.value = !regex.value)}
          />
          <IconButton
            icon={FolderSearch}
            label="Only under the selected node"
            aria-pressed={under !== undefined}
            disabled={!under && !app.selection.current.value?.trail.length}
            onClick={app.search.toggleUnderSelection}
          />
          <Select label="Look in" hideLabel value={part.value} options={PARTS} onChange={(to) => (part.value = to)} />
          <ReplaceAll search={search} />
          <IconButton icon={X} label="Close the search" onClick={close} />
        </div>
      </div>
      <Unfinished job={search.job} whenStopped="Stopped before the end, so matches may be missing." />
      <MatchList search={search} />
    </section>
  );
}

function close(): void {
  app.query.editSearch('');
  focusView();
}

function describe({ job, count, position }: SearchState, under: Located | undefined): string {
  const isDone = job.state.value.is === 'done';
  if (count.value === 0 && !isDone) return '';
  const current = position.value < 0 ? '' : `${formatCount(position.value + 1)} of `;
  const matches = count.value === 0 ? 'No matches' : formatCount(count.value, 'match', 'matches');
  const place = under ? ` under ${visible(formatPath(pathOf(under.trail)))}` : '';
  return `${current}${matches}${isDone ? '' : ' so far'}${place}`;
}
