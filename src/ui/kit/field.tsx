import type { ComponentChildren, InputHTMLAttributes, Ref } from 'preact';
import { useId } from 'preact/hooks';
import './field.css';

interface Labelled {
  label: string;
  /** Leaves the label to screen readers, for a control whose place explains it. */
  hideLabel?: boolean;
  hint?: ComponentChildren;
}

type FieldProps = Labelled & InputHTMLAttributes & { error?: string; ref?: Ref<HTMLInputElement> };

export function Field({ label, hideLabel, hint, error, ...rest }: FieldProps) {
  const id = useId();
  return (
    <Frame {...{ id, label, hideLabel, hint, error }}>
      <input
        id={id}
        class="input"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={Boolean(error)}
        aria-describedby={error || hint ? `${id}-note` : undefined}
        {...rest}
      />
    </Frame>
  );
}

interface SelectProps<Value extends string> extends Labelled {
  value: Value;
  options: readonly { value: Value; label: string }[];
  disabled?: boolean;
  onChange(value: NoInfer<Value>): void;
}

/** Whatever its style, an option drops spaces at its ends and joins runs of them. */
const keepingSpaces = (label: string) => label.replace(/^ | $| (?= )|(?<= ) /g, '\u00a0');

export function Select<Value extends string>({ value, options, disabled, onChange, ...frame }: SelectProps<Value>) {
  const id = useId();
  return (
    <Frame id={id} {...frame}>
      <select
        id={id}
        class="input"
        value={value}
        disabled={disabled}
        aria-describedby={frame.hint ? `${id}-note` : undefined}
        onChange={(event) => onChange(options[event.currentTarget.selectedIndex]?.value ?? value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {keepingSpaces(option.label)}
          </option>
        ))}
      </select>
    </Frame>
  );
}

interface SwitchProps extends Labelled {
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ checked, disabled, onChange, ...frame }: SwitchProps) {
  const id = useId();
  return (
    <Frame id={id} inline {...frame}>
      <input
        id={id}
        class="switch"
        type="checkbox"
        role="switch"
        checked={checked}
        disabled={disabled}
        aria-checked={checked}
        aria-describedby={frame.hint ? `${id}-note` : undefined}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    </Frame>
  );
}

interface FrameProps extends Labelled {
  id: string;
  inline?: boolean;
  error?: string;
  children: ComponentChildren;
}

function Frame({ id, label, hideLabel, hint, inline, error, children }: FrameProps) {
  return (
    <div class={inline ? 'field field-inline' : 'field'}>
      <label for={id} class={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      {children}
      {(error || hint) && (
        <p id={`${id}-note`} class="field-note" role={error ? 'alert' : undefined}>
          {error || hint}
        </p>
      )}
    </div>
  );
}
