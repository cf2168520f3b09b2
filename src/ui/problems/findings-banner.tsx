import { signal } from '@preact/signals';
import { Info, TriangleAlert } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import type { Notice } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { originalOf } from '../../engine/edit/original.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { describePlace } from './describe-place.ts';
import './problems.css';

const dismissed = new WeakSet<JsonDocument>();
const dismissals = signal(0);

function showAll(): void {
  app.documents.dialog.value = { name: 'problems' };
}

function chooseEncoding(): void {
  app.documents.dialog.value = { name: 'reading' };
}

/** A notice of an encoding has a place only if that was guessed. */
const doubtsEncoding = ({ kind, place }: Notice) =>
  ['encoding', 'bad-byte', 'escaped-bytes'].includes(kind) && place !== undefined;

/** Tells of the first problem, or else of what had to be interpreted. */
export function FindingsBanner({ document }: { document: JsonDocument }) {
  void dismissals.value;
  // A document that is followed gains findings.
  void app.documents.current.value;
  if (dismissed.has(originalOf(document))) return null;
  const dismiss = () => {
    dismissed.add(originalOf(document));
    dismissals.value++;
  };
  const isDamaged = document.problemCount > 0;
  const action = (
    <>
      {document.notices.some(doubtsEncoding) && <Button onClick={chooseEncoding}>Read as…</Button>}
      <Button onClick={showAll}>{isDamaged ? 'Show problems' : 'Details'}</Button>
    </>
  );
  return (
    <Banner tone={isDamaged ? 'warning' : 'info'} actions={action} onDismiss={dismiss}>
      {visible(summary(document))}
    </Banner>
  );
}

/** Stays in the status bar when the banner has been dismissed. */
export function FindingsButton({ document: { problemCount, notices } }: { document: JsonDocument }) {
  void app.documents.current.value;
  const isDamaged = problemCount > 0;
  return (
    <Button variant="quiet" class="findings-button" icon={isDamaged ? TriangleAlert : Info} onClick={showAll}>
      {isDamaged ? formatCount(problemCount, 'problem') : formatCount(notices.length, 'notice')}
    </Button>
  );
}

function summary({ problems: [first], problemCount, notices }: JsonDocument): string {
  if (!first) return notices.map(({ message }) => message).join(' ');
  const others =
    problemCount > 1 && `${formatCount(problemCount - 1, 'more problem follows', 'more problems follow')}.`;
  return [`${describePlace(first)}:`, first.cause, first.effect, others, notices.find(doubtsEncoding)?.message]
    .filter(Boolean)
    .join(' ');
}
