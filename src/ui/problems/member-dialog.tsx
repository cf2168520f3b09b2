import { FileJson, Files } from 'lucide-preact';
import type { MemberQuestion } from '../../app/documents/loading/load-context.ts';
import { formatBytes, formatCount } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { ALL_MEMBERS } from '../../engine/document/findings.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { GrowingList } from '../kit/growing-list.tsx';
import './problems.css';

const LISTED_AT_ONCE = 100;

export function MemberDialog({ archive, members, damage, answer }: MemberQuestion) {
  return (
    <Dialog title="Choose a file" onClose={() => answer()}>
      {damage && <Banner tone="warning">{visible(damage)} Files may be missing.</Banner>}
      <p>
        {visible(archive)} holds {formatCount(members.length, 'JSON file')}.
      </p>
      <div class="cluster">
        <Button icon={Files} onClick={() => answer(ALL_MEMBERS)}>
          All, as one document
        </Button>
      </div>
      <div class="findings archive-members">
        <GrowingList label="Files in the archive" items={members} step={LISTED_AT_ONCE}>
          {({ name, size }) => (
            <li>
              <button type="button" onClick={() => answer(name)}>
                <FileJson size={15} />
                <span>{visible(name)}</span> <span class="muted">{formatBytes(size)}</span>
              </button>
            </li>
          )}
        </GrowingList>
      </div>
    </Dialog>
  );
}
