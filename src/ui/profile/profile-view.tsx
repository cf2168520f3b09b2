import { ChartColumn, FileJson, SearchX } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { damageClause } from '../../app/documents/describe-damage.ts';
import { app } from '../../app/instance.ts';
import { exportSchema } from '../../app/profile/export-schema.ts';
import { OwnedProfileState, type ProfileState } from '../../app/profile/profile-state.ts';
import { formatCount } from '../../common/format.ts';
import { LIMITS } from '../../engine/document/limits.ts';
import type { Profile } from '../../engine/profile/shared/types.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { EmptyState } from '../kit/empty-state.tsx';
import { Field } from '../kit/field.tsx';
import { focusIfIdle } from '../kit/focus-view.ts';
import { GrowingList } from '../kit/growing-list.tsx';
import { Running, Unfinished } from '../kit/job-status.tsx';
import { ByteMap } from './byte-map.tsx';
import { FieldCard } from './field-card.tsx';
import './profile.css';

const FIELDS_AT_ONCE = 12;

export function ProfileView() {
  const state = app.records.current.value && app.stateOf(OwnedProfileState, app.records.current.value);
  if (!state) return null;
  const { job, wanted } = state;
  const profile = state.profile.value;
  const whole = job.state.value.is === 'done' ? profile : undefined;
  if (whole?.recordCount === 0) {
    return (
      <EmptyState icon={ChartColumn} title="There are no records here">
        A profile describes the items of an array, or the values of an object. Select one in the tree.
      </EmptyState>
    );
  }
  return (
    <>
      <div class="toolbar profile-bar">
        <Field
          label="Find a field"
          hideLabel
          type="search"
          placeholder="Find a field"
          value={wanted.value}
          onInput={({ currentTarget }) => (wanted.value = currentTarget.value)}
        />
        <Button variant="quiet" icon={FileJson} disabled={!whole} onClick={() => whole && exportSchema(app, whole)}>
          Export JSON Schema
        </Button>
        <div class="job-status">
          <Running job={job} label="Profiling" />
          <span role="status">{profile && describe(profile, state)}</span>
        </div>
      </div>
      <Unfinished job={job} whenStopped="Stopped. These figures are those of the first records only." />
      {profile?.truncated && (
        <Banner tone="warning">
          The records have more than {formatCount(LIMITS.profileFields)} fields. The most frequent are described.
        </Banner>
      )}
      {profile && <Fields key={state} profile={profile} state={state} />}
    </>
  );
}

function Fields({ profile, state: { wanted, times } }: { profile: Profile; state: ProfileState }) {
  const area = useRef<HTMLElement>(null);
  useLayoutEffect(() => focusIfIdle(area.current), []);
  const text = wanted.value.trim().toLowerCase();
  const fields = profile.fields.filter(({ name }) => name.toLowerCase().includes(text));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and takes the focus as the tree and the table do
    <section ref={area} class="profile" aria-label="Profile" tabIndex={0}>
      <ByteMap profile={profile} onChoose={({ name }) => (wanted.value = name === wanted.value ? '' : name)} />
      <GrowingList key={text} label="Fields" items={fields} step={FIELDS_AT_ONCE}>
        {(field) => <FieldCard key={field.name} profile={profile} field={field} times={times.value} />}
      </GrowingList>
      {fields.length === 0 && <EmptyState icon={SearchX} title="No field has that in its name" />}
    </section>
  );
}

function describe({ recordCount, fields, progress }: Profile, { records }: ProfileState): string {
  const named = fields.length > 1 ? `${formatCount(fields.length - 1, 'field')} in ` : '';
  const damaged = damageClause(records.document);
  return `${named}${formatCount(recordCount, 'record')}${progress < 1 ? ' so far' : ''}${damaged}`;
}
