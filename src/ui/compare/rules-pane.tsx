import { EyeOff, X } from 'lucide-preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { ComparisonSession } from '../../app/compare/session.ts';
import { formatCount } from '../../common/format.ts';
import { readable, visible } from '../../common/visible-text.ts';
import type { FieldCount, KeyFlaw } from '../../engine/compare/shared/types.ts';
import { formatPath } from '../../engine/document/path-syntax.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Field } from '../kit/field.tsx';
import { PaneSection } from '../kit/pane-section.tsx';
import { toast } from '../kit/toast.tsx';

const FIRST_FIELDS = 12;

interface Props {
  session: ComparisonSession;
}

/** How records are matched and what is ignored, with what the comparison has to say of both. */
export function RulesPane({ session }: Props) {
  const summary = session.run.value?.result.value?.comparison.summary;
  return (
    <div class="compare-rules">
      <KeyForm session={session} />
      {summary?.keyFlaws.map((flaw) => (
        <Flaw key={`${flaw.is} ${flaw.side}`} {...flaw} />
      ))}
      <IgnoreForm session={session} />
      {summary?.notices.map((notice) => (
        <p key={notice} class="compare-remark">
          {visible(notice)}
        </p>
      ))}
      {summary && summary.fields.length > 0 && <Fields session={session} fields={summary.fields} />}
    </div>
  );
}

function KeyForm({ session }: Props) {
  const suggested = session.suggestedKeys.value;
  const asked = session.request.value.key;
  const key = asked ?? suggested[0] ?? '';
  const [typed, setTyped] = useState<string>();
  const [error, setError] = useState<string>();
  function apply(next: string) {
    const flaw = session.matchBy(next);
    setError(flaw);
    if (!flaw) setTyped(undefined);
  }
  useLayoutEffect(() => {
    setTyped(undefined);
    setError(undefined);
  }, [asked]);

  const others = [...suggested, ''].filter((other) => other !== key);
  const hint = !key
    ? 'A jq path such as .id, then Enter.'
    : asked === undefined
      ? 'Suggested. Their order does not count.'
      : 'Their order does not count.';
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        apply((typed ?? key).trim());
      }}
    >
      <Field
        label="Match records by"
        placeholder="their order"
        enterKeyHint="go"
        value={typed ?? key}
        error={error && visible(error)}
        hint={hint}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      {others.length > 0 && (
        <div class="compare-chips">
          {others.map((other) => (
            <button
              key={other}
              type="button"
              class="compare-chip"
              aria-label={other ? `Match by ${visible(other)}` : 'Match in order'}
              onClick={() => apply(other)}
            >
              {other ? <code class="truncate">{visible(other)}</code> : 'in order'}
            </button>
          ))}
        </div>
      )}
    </form>
  );
}

function IgnoreForm({ session }: Props) {
  const ignored = session.request.value.ignore ?? [];
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  function submit(event: Event) {
    event.preventDefault();
    const flaw = typed.trim() ? session.ignore(typed.trim()) : undefined;
    setError(flaw);
    if (!flaw) setTyped('');
  }
  return (
    <form onSubmit={submit}>
      <Field
        label="Ignore"
        placeholder=".updated_at"
        enterKeyHint="go"
        value={typed}
        error={error && visible(error)}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      {ignored.length > 0 && (
        <div class="compare-chips">
          {ignored.map((path) => (
            <button
              key={path}
              type="button"
              class="compare-chip"
              data-on
              aria-label={`Stop ignoring ${visible(path)}`}
              title="Stop ignoring"
              onClick={() => session.stopIgnoring(path)}
            >
              <code class="truncate">{visible(path)}</code>
              <X size={13} />
            </button>
          ))}
        </div>
      )}
    </form>
  );
}

function Flaw({ is, side, count, examples }: KeyFlaw) {
  const [one, many] = is === 'missing' ? ['has no key', 'have no key'] : ['repeats a key', 'repeat a key'];
  return (
    <details class="compare-remark">
      <summary>{formatCount(count, `${side} record ${one}`, `${side} records ${many}`)}</summary>
      <p>
        {is === 'missing' ? 'Only an equal record can match one.' : 'They are compared all the same.'}
        {count > examples.length && ' These are the first:'}
      </p>
      <ul>
        {examples.map(({ path, key }, at) => (
          <li key={at}>
            <code>
              {visible(formatPath(path, 'jq'))} {key && readable(key)}
            </code>
          </li>
        ))}
      </ul>
    </details>
  );
}

function Fields({ session, fields }: Props & { fields: readonly FieldCount[] }) {
  const [isWhole, setWhole] = useState(false);
  const most = fields[0]?.count ?? 1;
  function ignore(field: string) {
    const flaw = session.ignore(field);
    if (flaw) toast(flaw, { tone: 'error' });
  }
  return (
    <PaneSection title="Changed most often">
      <ul aria-label="Changed fields">
        {fields.slice(0, isWhole ? undefined : FIRST_FIELDS).map(({ field, count }) => (
          <li key={field} class="pane-row compare-field" style={{ '--share': count / most }}>
            <code class="truncate" title={visible(field)}>
              {visible(field)}
            </code>{' '}
            <span class="muted" title={`In ${formatCount(count, 'record')}`}>
              {formatCount(count)}
            </span>
            <IconButton
              icon={EyeOff}
              label={`Ignore ${visible(field)}`}
              disabled={field === '.'}
              onClick={() => ignore(field)}
            />
          </li>
        ))}
      </ul>
      {!isWhole && fields.length > FIRST_FIELDS && (
        <Button variant="quiet" onClick={() => setWhole(true)}>
          Show {formatCount(fields.length - FIRST_FIELDS)} more
        </Button>
      )}
    </PaneSection>
  );
}
