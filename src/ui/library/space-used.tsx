import { useState } from 'preact/hooks';
import { allRecords } from '../../library/storage/catalog.ts';
import { whyNotSaved } from '../../library/storage/explain-storage.ts';
import { savedFile } from '../../library/storage/files.ts';
import { records } from '../documents/records.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { formatBytes } from '../kit/format.ts';
import { Progress } from '../kit/progress.tsx';
import { toast } from '../kit/toast.tsx';
import { useAsync } from '../kit/use-async.ts';

async function measure() {
  try {
    await navigator.storage.getDirectory();
    let saved = 0;
    for (const { id, copy, index } of await allRecords()) {
      saved += ((copy && (await savedFile(id, copy)))?.size ?? 0) + (index?.size ?? 0);
    }
    const { usage = 0, quota = 0 } = await navigator.storage.estimate();
    return { saved, usage, quota, isPersistent: await navigator.storage.persisted() };
  } catch (error) {
    throw new Error(`Nothing can be saved: ${whyNotSaved(error)}`);
  }
}

export function SpaceUsed() {
  const [asked, setAsked] = useState(0);
  const { value: space, error } = useAsync(measure, [records.value, asked]);

  async function protect() {
    if (!(await navigator.storage.persist())) toast('The browser said no. It usually agrees once Lode is installed.');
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
