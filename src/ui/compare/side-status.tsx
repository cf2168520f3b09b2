import { FolderOpen, GitCompareArrows } from 'lucide-preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { SIDE_NAMES } from '../../app/compare/request.ts';
import type { ComparisonSession } from '../../app/compare/session.ts';
import type { Side } from '../../app/compare/side.ts';
import { app } from '../../app/instance.ts';
import { formatAge, formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { SideName } from '../../engine/compare/shared/types.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { EmptyState } from '../kit/empty-state.tsx';
import { now } from '../kit/now.ts';
import { Progress } from '../kit/progress.tsx';
import { toastError } from '../kit/toast.tsx';
import { choices } from './sides-bar.tsx';

interface Props {
  session: ComparisonSession;
}

/** Whatever makes a side less than the whole of its document as it is now. */
export function SideBanners({ session }: Props) {
  const sides = session.sides.value;
  const names = SIDE_NAMES.filter((name) => name === 'old' || sides.new !== sides.old);
  return <>{names.map((name) => sides[name] && <Banners key={name} {...{ session, name }} side={sides[name]} />)}</>;
}

function Banners({ session, name, side }: Props & { name: SideName; side: Side }) {
  const state = side.state.value;
  const title = visible(side.name);
  const life = side.isPrevious ? undefined : side.life;
  // The page itself speaks of the tab's own document.
  const { message, fallback } = (side.documentId !== app.navigation.documentId.value && life) || {};
  const run = session.run.value;
  const comparedSize = run?.result.value?.sizes[name];
  const document = state.is === 'ready' ? state.document : undefined;
  const dismiss = () => app.documents.lives.peek().get(side.documentId)?.dismissMessage();
  const actions = message?.actions?.map(({ label, run }) => (
    <Button key={label} onClick={() => run()}>
      {label}
    </Button>
  ));
  return (
    <>
      {state.is === 'unavailable' && state.cause && (
        <Banner tone="error">
          {title}: {visible(state.cause)}
        </Banner>
      )}
      {message && (
        <Banner tone={message.tone} actions={actions} onDismiss={dismiss}>
          {message.text.includes(side.name) ? '' : `${title}: `}
          {visible(message.text)}
        </Banner>
      )}
      {fallback && !message && (
        <Banner tone="warning">
          {title}: {fallback.cause}. Its saved copy from {formatAge(fallback.savedAt, now.value)} is compared.
        </Banner>
      )}
      {document && document.problemCount > 0 && (
        <Banner tone="warning">
          {title} has {formatCount(document.problemCount, 'problem')}. Only what could be read of it is compared.
        </Banner>
      )}
      {document && comparedSize !== undefined && comparedSize !== document.source.size && (
        <Banner tone="warning" actions={<Button onClick={() => run?.job.run()}>Compare again</Button>}>
          {title} has grown since it was compared.
        </Banner>
      )}
    </>
  );
}

/** In the place of the rows, while a side is not chosen or not open. */
export function WaitingForSides({ session }: Props) {
  const sides = session.sides.value;
  const missing = SIDE_NAMES.find((name) => !sides[name]);
  if (missing) return <Chooser session={session} name={missing} />;
  const late = [...new Set(Object.values(sides))].filter((side) => side.state.value.is !== 'ready');
  const stuck = late.find((side) => side.state.value.is === 'unavailable');
  if (stuck)
    return (
      <EmptyState icon={GitCompareArrows} title={`${visible(stuck.name)} is not open`}>
        Nothing is compared until it is.
      </EmptyState>
    );
  return (
    <div class="compare-waiting">
      {late.map((side) => (
        <Opening key={side.id} side={side} />
      ))}
    </div>
  );
}

function Opening({ side }: { side: Side }) {
  const state = side.state.value;
  const label = `${(!side.isPrevious && side.life?.phase.activity?.verb) || 'Opening'} ${visible(side.name)}`;
  const cancel = !side.isPrevious && app.documents.cancellerOf(side.documentId);
  return (
    <div class="cluster">
      <span class="truncate muted">{label}</span>
      <Progress label={label} value={state.is === 'waiting' ? state.progress : undefined} />
      {cancel && (
        <Button variant="quiet" onClick={cancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}

function Chooser({ session, name }: Props & { name: SideName }) {
  const list = useRef<HTMLDivElement>(null);
  const other = session.sides.value[name === 'old' ? 'new' : 'old'];
  useLayoutEffect(() => list.current?.querySelector('button')?.focus(), [name]);
  return (
    <EmptyState
      icon={GitCompareArrows}
      title={other ? `Compare ${visible(other.name)} with` : 'Choose the old document'}
    >
      <div ref={list} class="compare-choices">
        {choices()
          .filter(({ value }) => value !== other?.id)
          .map(({ value, label }) => (
            <Button key={value} onClick={() => session.change({ [name]: value })}>
              <span class="truncate">{label}</span>
            </Button>
          ))}
        <Button icon={FolderOpen} onClick={() => session.pickFile(name).catch(toastError)}>
          Pick a file…
        </Button>
      </div>
    </EmptyState>
  );
}
