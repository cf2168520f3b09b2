import { Info, ListTree, TextAlignStart, TriangleAlert, Wrench } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatCount } from '../../common/format.ts';
import { messageOf } from '../../common/message-of.ts';
import { visible } from '../../common/visible-text.ts';
import type { Place } from '../../engine/document/findings.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { GrowingList } from '../kit/growing-list.tsx';
import { toastError } from '../kit/toast.tsx';
import { describePlace } from './describe-place.ts';
import { RawText } from './raw-text.tsx';
import './problems.css';

const LISTED_AT_ONCE = 50;
/** Neither kind may push the other out of sight. */
const PROBLEMS_BEFORE_NOTICES = 3;

interface Finding {
  readonly isProblem: boolean;
  readonly text: string;
  readonly place?: Place;
}

export function ProblemsDialog({ onClose, children }: { onClose(): void; children: ComponentChildren }) {
  const document = app.documents.withFindings.value;
  return (
    <Dialog title={document?.problemCount ? 'Problems' : 'Notices'} wide onClose={onClose}>
      {document ? <Findings key={document} document={document} onLeave={onClose} /> : <p class="muted">None.</p>}
      {children}
    </Dialog>
  );
}

function findingsOf({ problems, notices }: JsonDocument): Finding[] {
  const told = problems.map((problem) => ({
    isProblem: true,
    text: `${problem.cause} ${problem.effect ?? ''}`,
    place: problem,
  }));
  return [
    ...told.slice(0, PROBLEMS_BEFORE_NOTICES),
    ...notices.map(({ message, place }) => ({ isProblem: false, text: message, place })),
    ...told.slice(PROBLEMS_BEFORE_NOTICES),
  ];
}

function Findings({ document, onLeave }: { document: JsonDocument; onLeave(): void }) {
  const findings = findingsOf(document);
  const [place, setPlace] = useState<Place | undefined>(document.problems[0] ?? document.notices[0]?.place);
  function showInTree({ offset, documentOffset = offset }: Place) {
    onLeave();
    app.navigation.navigate({ view: 'tree', query: '' });
    app.selection.revealOffset(documentOffset).catch(toastError);
  }
  const [refusal, setRefusal] = useState<{ place: Place; message?: string }>();
  // What no checksum vouches for is valid text, in which there is nothing to point to.
  const problem = document.problems.find((each) => each === place && !each.isSuspect);
  async function inText(place: Place, go: (code: typeof import('../../app/text/show-in-text.ts')) => unknown) {
    try {
      await go(await import('../../app/text/show-in-text.ts'));
      onLeave();
    } catch (error) {
      setRefusal({ place, message: messageOf(error) });
    }
  }
  return (
    <>
      <div class="findings">
        <GrowingList label="Problems and notices" items={findings} step={LISTED_AT_ONCE}>
          {(finding) => (
            <li>
              <button
                type="button"
                disabled={!finding.place}
                aria-current={finding.place !== undefined && finding.place === place}
                data-problem={finding.isProblem}
                onClick={() => setPlace(finding.place)}
              >
                {finding.isProblem ? <TriangleAlert size={15} /> : <Info size={15} />}
                <span class="muted">{finding.place ? describePlace(finding.place) : 'Whole file'}</span>{' '}
                <span>{visible(finding.text)}</span>
              </button>
            </li>
          )}
        </GrowingList>
      </div>
      {document.problemCount > document.problems.length && (
        <p class="muted">
          The first {formatCount(document.problems.length)} of {formatCount(document.problemCount)} problems are listed.
        </p>
      )}
      {place && (
        <RawText document={document} place={place}>
          <Button variant="quiet" icon={ListTree} onClick={() => showInTree(place)}>
            Show in the tree
          </Button>
          <Button
            variant="quiet"
            icon={TextAlignStart}
            onClick={() => inText(place, ({ showInText }) => showInText(app, document, place))}
          >
            Show in the text
          </Button>
          {problem && (
            <Button icon={Wrench} onClick={() => inText(place, ({ mendAsText }) => mendAsText(app, document, problem))}>
              Mend as text
            </Button>
          )}
        </RawText>
      )}
      {refusal && refusal.place === place && <Banner tone="error">{refusal.message}</Banner>}
    </>
  );
}
