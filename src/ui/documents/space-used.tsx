import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { formatBytes } from '../../common/format.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { Progress } from '../kit/progress.tsx';
import { toast } from '../kit/toast.tsx';
import { useAsync } from '../kit/use-async.ts';

export function SpaceUsed() {
  const [asked, setAsked] = useState(0);
  const { value: space, error } = useAsync(app.library.measureSpace, [app.documents.records.value, asked]);

  async function protect() {
    if (!(await app.library.askToPersist())) toast('The browser said no. It usually agrees once Lode is installed.');
    setAsked(asked + 1);
  }

  if (error) return <Banner tone="error">{error}</Banner>;
  if (!space) return null;
  return (
    <div class="space-used">
      <p>
        Saved copies and indexes use <strong>{formatBytes(space.saved)}</strong>.{' '}
        {formatBytes(Math.max(0, space.quota - space.usage))} is free.
      </p>
      <Progress label="Space used" value={space.usage / space.quota} />
      <div class="cluster muted">
        {space.isPersistent
          ? 'Storage is persistent: the browser will not remove saved copies by itself.'
          : 'The browser may remove saved copies when the disk runs low.'}
        {!space.isPersistent && <Button onClick={protect}>Ask it not to</Button>}
      </div>
    </div>
  );
}
