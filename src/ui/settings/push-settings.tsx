import { Copy } from 'lucide-preact';
import { useEffect, useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { messageOf } from '../../common/message-of.ts';
import { Button } from '../kit/button.tsx';
import { copyText } from '../kit/clipboard.ts';
import { Field } from '../kit/field.tsx';
import { toastError } from '../kit/toast.tsx';
import { parseServerKey, subscribe } from './subscribe-to-push.ts';

const hasPush = 'PushManager' in globalThis && 'Notification' in globalThis && 'serviceWorker' in navigator;

const currentSubscription = async () => (await app.library.background()).pushSubscription();
const unsubscribe = async () => (await app.library.background()).unsubscribeFromPush();

export function PushSettings() {
  const [subscription, setSubscription] = useState<PushSubscription>();
  /** The control that had the focus has gone, so its successor takes it. */
  const [hasChanged, setChanged] = useState(false);
  useEffect(() => void currentSubscription().then(setSubscription, toastError), []);

  function change(next?: PushSubscription) {
    setSubscription(next);
    setChanged(true);
  }

  return (
    <section class="field" aria-labelledby="push-title">
      <h3 id="push-title">Refresh by push</h3>
      {subscription ? (
        <Subscribed subscription={subscription} focused={hasChanged} onEnd={() => change()} />
      ) : hasPush ? (
        <SubscribeForm focused={hasChanged} onSubscribe={change} />
      ) : (
        <p class="field-note">This browser has no push, or has it only once Lode is installed.</p>
      )}
    </section>
  );
}

const focus = (element: HTMLElement | null) => element?.focus();

function SubscribeForm({ focused, onSubscribe }: { focused: boolean; onSubscribe(made: PushSubscription): void }) {
  const [key, setKey] = useState('');
  const [error, setError] = useState<string>();
  const [isWaiting, setWaiting] = useState(false);

  async function submit(event: Event) {
    event.preventDefault();
    if (isWaiting) return;
    setError(undefined);
    setWaiting(true);
    try {
      onSubscribe(await subscribe(await parseServerKey(key)));
    } catch (failure) {
      setError(messageOf(failure));
      setWaiting(false);
    }
  }

  return (
    <>
      <p class="field-note">
        Your own server can have a saved address refreshed while Lode is closed. Subscribing contacts the browser’s push
        service.
      </p>
      <form class="push-form" onSubmit={submit}>
        <Field
          ref={focused ? focus : undefined}
          label="Your server’s public VAPID key"
          hideLabel
          placeholder="Public VAPID key"
          value={key}
          error={error}
          onInput={(event) => setKey(event.currentTarget.value)}
        />
        <Button type="submit">{isWaiting ? 'Subscribing…' : 'Subscribe'}</Button>
      </form>
    </>
  );
}

function Subscribed({
  subscription,
  focused,
  onEnd,
}: {
  subscription: PushSubscription;
  focused: boolean;
  onEnd(): void;
}) {
  const text = JSON.stringify(subscription);
  return (
    <>
      <p class="field-note">
        Subscribed. Give this to your server, which can then push <code>{'{"url": "…"}'}</code> to refresh a saved
        address.
      </p>
      <Field
        ref={focused ? focus : undefined}
        label="Subscription"
        hideLabel
        readOnly
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <div class="cluster">
        <Button icon={Copy} onClick={() => copyText(text, 'Subscription')}>
          Copy subscription
        </Button>
        <Button onClick={() => unsubscribe().then(onEnd, toastError)}>Unsubscribe</Button>
      </div>
    </>
  );
}
