import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { messageOf } from '../../common/message-of.ts';
import { parseAddress, parseHeader } from '../../library/shared/address.ts';
import { Button } from '../kit/button.tsx';
import { Field } from '../kit/field.tsx';
import './documents.css';

interface AddressFormProps {
  /** An address that was refused without a header. */
  needsHeader?: string;
  onOpen?(): void;
}

export function AddressForm({ needsHeader, onOpen }: AddressFormProps) {
  const [link, setLink] = useState(needsHeader ?? '');
  const [header, setHeader] = useState('');
  const [errors, setErrors] = useState<{ link?: string; header?: string }>({});

  function submit(event: Event) {
    event.preventDefault();
    let field: keyof typeof errors = 'link';
    try {
      const address = parseAddress(link);
      field = 'header';
      app.documents.openAddress({ ...address, header: parseHeader(header) ?? address.header });
      onOpen?.();
    } catch (error) {
      setErrors({ [field]: messageOf(error) });
    }
  }

  return (
    <form class="address-form" onSubmit={submit}>
      <Field
        label="Address"
        hideLabel
        inputMode="url"
        placeholder="https://example.com/data.json"
        value={link}
        error={errors.link}
        onInput={(event) => setLink(event.currentTarget.value)}
      />
      <Button type="submit">Open</Button>
      <details open={needsHeader !== undefined}>
        <summary>Send a header</summary>
        <Field
          label="Request header"
          hideLabel
          autofocus={needsHeader !== undefined}
          placeholder="Authorization: Bearer …"
          hint="It goes to this server only, and is forgotten when the tab closes."
          value={header}
          error={errors.header}
          onInput={(event) => setHeader(event.currentTarget.value)}
        />
      </details>
    </form>
  );
}
