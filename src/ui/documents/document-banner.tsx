import { computed } from '@preact/signals';
import { visible } from '../../common/visible-text.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';
import { lazy } from '../kit/lazy.tsx';
import { oddDocument } from '../problems/odd-document.ts';
import { documentId, navigate } from '../shell/location.ts';
import { connection, documents } from '../workspace/connection.ts';
import { current, currentSlot, refusal } from './current.ts';
import { DocumentDialogs } from './dialogs.tsx';
import type { Message } from './slot.ts';

const FindingsBanner = lazy(async () => (await import('../problems/findings-banner.tsx')).FindingsBanner);

const UNKNOWN: Message = {
  tone: 'warning',
  text: 'This link is to a document that is not in this browser’s workspace. Open its file to see it.',
};

const message = computed(() => current.value?.message);
const isUnknown = computed(
  () =>
    documentId.value !== undefined &&
    connection.value !== 'connecting' &&
    !currentSlot.value &&
    !documents.value.some(({ id }) => id === documentId.value),
);

export function DocumentBanner() {
  const dismiss = () => currentSlot.value?.update({ message: undefined });
  return (
    <>
      {refusal.value && <MessageBanner {...refusal.value} onDismiss={() => (refusal.value = undefined)} />}
      {isUnknown.value && <MessageBanner {...UNKNOWN} onDismiss={() => navigate({ documentId: undefined })} />}
      {message.value && <MessageBanner {...message.value} onDismiss={dismiss} />}
      {oddDocument.value && <FindingsBanner document={oddDocument.value} />}
      <DocumentDialogs />
    </>
  );
}

function MessageBanner({ tone, text, actions = [], onDismiss }: Message & { onDismiss(): void }) {
  const buttons = actions.map(({ label, run }) => (
    <Button key={label} onClick={() => run()}>
      {label}
    </Button>
  ));
  return (
    <Banner tone={tone} actions={buttons} onDismiss={onDismiss}>
      {visible(text)}
    </Banner>
  );
}
