import { computed } from '@preact/signals';
import type { Message } from '../../app/documents/life/document-state.ts';
import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { Banner } from '../kit/banner.tsx';
import { Button } from '../kit/button.tsx';

const UNKNOWN: Message = {
  tone: 'warning',
  text: 'This link is to a document that is not in this browser’s workspace. Open its file to see it.',
};

const shownMessage = computed(() => app.documents.current.value?.message);

export function DocumentBanner() {
  const { refusal, isUnknown, dismissMessage } = app.documents;
  const leave = () => app.navigation.navigate({ documentId: undefined });
  return (
    <>
      {refusal.value && <MessageBanner {...refusal.value} onDismiss={() => (refusal.value = undefined)} />}
      {isUnknown.value && <MessageBanner {...UNKNOWN} onDismiss={leave} />}
      {shownMessage.value && <MessageBanner {...shownMessage.value} onDismiss={dismissMessage} />}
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
