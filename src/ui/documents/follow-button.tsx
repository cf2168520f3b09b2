import { ArrowDownToLine } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { Button } from '../kit/button.tsx';

export function FollowButton() {
  const following = app.documents.current.value?.following;
  return following ? (
    <Button
      variant="quiet"
      class="follow-button"
      icon={ArrowDownToLine}
      title="Show new records as they are written"
      aria-pressed={following.mode !== 'off'}
      onClick={following.toggle}
    >
      Follow
    </Button>
  ) : null;
}
