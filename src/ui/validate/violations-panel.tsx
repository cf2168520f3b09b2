import { ChevronDown, ChevronUp, Download, FileCog, ShieldCheck, X } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { describeValidation } from '../../app/validate/describe-validation.ts';
import { exportViolations } from '../../app/validate/export-violations.ts';
import type { Validator } from '../../app/validate/validator.ts';
import { listOf, type ViolationList } from '../../app/validate/violation-list.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { hasLoss } from '../../engine/document/findings.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { focusView } from '../kit/focus-view.ts';
import { Running, Unfinished } from '../kit/job-status.tsx';
import { ListBox } from '../kit/list-box.tsx';
import { PageError } from '../kit/page-error.tsx';
import './violations-panel.css';

/** Of a longer path, the end is shown. */
const LONGEST_PATH = 300;

function close(): void {
  app.schemas.isListOpen.value = false;
  focusView();
}

function closeOnEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape') return;
  // Or it would close the search too.
  event.preventDefault();
  close();
}

export function ViolationsPanel({ validator }: { validator: Validator }) {
  const list = listOf(app, validator);
  const { verdict } = describeValidation(validator);
  const outcome = validator.current.value;
  const hasLists = list.total.value > 0 && (outcome !== undefined || verdict === 'waiting');
  const schemaName = visible(app.schemas.current.value?.files[0]?.name ?? '');
  return (
    <section class="violations-panel" aria-label="Violations" data-has-lists={hasLists} onKeyDown={closeOnEscape}>
      <div class="toolbar">
        {hasLists && (
          <>
            <IconButton icon={ChevronUp} label="Previous violation" onClick={() => list.step(-1)} />
            <IconButton icon={ChevronDown} label="Next violation" onClick={() => list.step(1)} />
          </>
        )}
        {verdict === 'valid' && <ShieldCheck class="violations-none" size={15} />}
        <p role="status" class="violations-count truncate">
          {describe(validator, list)}
        </p>
        <Running job={validator.job} label="Validating" />
        <Button
          variant="quiet"
          class="violations-schema"
          icon={FileCog}
          aria-label={`Change the schema, ${schemaName}`}
          title="Change the schema"
          aria-haspopup="dialog"
          onClick={() => (app.schemas.isDialogOpen.value = true)}
        >
          <span class="truncate">{schemaName}</span>
        </Button>
        {hasLists && (
          <IconButton
            icon={Download}
            label="Save the violations as JSON Lines"
            disabled={!outcome || app.exports.running.value !== undefined}
            onClick={() => outcome && exportViolations(app, outcome.validation)}
          />
        )}
        <IconButton icon={X} label="Close the violations" onClick={close} />
      </div>
      <Unfinished job={validator.job} whenStopped="Stopped before the end, so the document may have violations." />
      <PageError pages={list.pages.value} />
      {hasLists && (
        <div class="violations-lists" data-stale={!outcome}>
          <Groups list={list} />
          <Violations list={list} />
        </div>
      )}
    </section>
  );
}

function describe(validator: Validator, { position, count, group }: ViolationList): string {
  const { verdict, text } = describeValidation(validator);
  const document = validator.current.value?.document;
  const isGrowing = (app.documents.current.value?.following?.mode ?? 'off') !== 'off';
  const reach = `${isGrowing ? ' so far' : ''}${document && hasLoss(document) ? ' in what could be read' : ''}`;
  if (verdict === 'waiting' && !app.documents.whole.value) return 'Waiting for the whole document…';
  if (verdict !== 'invalid') return verdict === 'valid' ? `${text}${reach}` : text;
  const current = position.value < 0 ? '' : `${formatCount(position.value + 1)} of `;
  if (group.value !== undefined) return `${current}${formatCount(count.value)} for this rule`;
  return `${current}${text}${reach}`;
}

function Groups({ list }: { list: ViolationList }) {
  const groups = list.groups.value;
  return (
    <ListBox
      label="Rules"
      class="violation-groups"
      scroller={list.groupScroller}
      count={groups.length + 1}
      selected={(list.group.value ?? -1) + 1}
      onSelect={(row) => list.choose(row === 0 ? undefined : row - 1)}
    >
      {(row) => {
        const group = groups[row - 1];
        return (
          <>
            {group && <span class="violation-field truncate">{visible(group.field.slice(-LONGEST_PATH))}</span>}{' '}
            <span class="violation-words truncate" title={group && visible(`${group.rule} (${group.schemaPlace})`)}>
              {group ? visible(group.rule) : 'All rules'}
            </span>{' '}
            <span class="violation-total">{formatCount(group?.count ?? list.total.value)}</span>
          </>
        );
      }}
    </ListBox>
  );
}

function Violations({ list }: { list: ViolationList }) {
  return (
    <ListBox
      label="Violations"
      scroller={list.scroller}
      count={list.count.value}
      selected={list.position.value}
      onSelect={(position) => list.goTo(position)}
      onShow={(position) => list.request(position)}
    >
      {(position) => {
        const violation = list.get(position);
        return (
          violation && (
            <>
              <span class="list-path truncate">{visible(formatPath(violation.path).slice(-LONGEST_PATH))}</span>{' '}
              <span class="violation-words truncate">{visible(violation.cause)}</span>
            </>
          )
        );
      }}
    </ListBox>
  );
}
