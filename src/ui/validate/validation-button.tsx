import { ShieldAlert, ShieldCheck, ShieldEllipsis, ShieldQuestionMark } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { describeValidation } from '../../app/validate/describe-validation.ts';
import type { Validator } from '../../app/validate/validator.ts';
import { listOf } from '../../app/validate/violation-list.ts';
import { Button } from '../kit/button.tsx';
import { useShortcut } from '../kit/shortcuts.ts';
import './marks.css';
import './validation-button.css';

const ICONS = { waiting: ShieldEllipsis, unknown: ShieldQuestionMark, valid: ShieldCheck, invalid: ShieldAlert };
const shortCount = new Intl.NumberFormat('en', { notation: 'compact' });

/** Says how a document that has a schema stands, and opens the list. */
export function ValidationButton({ validator }: { validator: Validator }) {
  const { isListOpen } = app.schemas;
  const { verdict, text, count } = describeValidation(validator);
  function step(by: 1 | -1): void {
    isListOpen.value = true;
    listOf(app, validator).step(by);
  }
  useShortcut('v', () => step(1));
  useShortcut('V', () => step(-1));
  return (
    <Button
      variant="quiet"
      class="validation-button"
      icon={ICONS[verdict]}
      data-verdict={verdict}
      aria-label={`Schema: ${text}`}
      title={`Schema: ${text}`}
      aria-expanded={isListOpen.value}
      onClick={() => (isListOpen.value = !isListOpen.value)}
    >
      {count > 0 && <span aria-hidden="true">{shortCount.format(count)}</span>}
    </Button>
  );
}
