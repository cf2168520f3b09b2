import { Braces, Crosshair, TextWrap } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { app } from '../../app/instance.ts';
import { textStateOf } from '../../app/text/text-state.ts';
import { IconButton } from '../kit/button.tsx';
import { useShortcut } from '../kit/shortcuts.ts';
import { GoToLineDialog } from './go-to-line-dialog.tsx';

export function TextActions() {
  const [isGoing, setGoing] = useState(false);
  const document = app.shown.document.value;
  const text = document && textStateOf(app, document);
  const [goTo, wrap, format] = [() => setGoing(true), () => text?.toggleWrapping(), () => text?.toggleFormatting()];
  useShortcut('g', goTo);
  useShortcut('w', wrap);
  useShortcut('f', format);
  if (!text) return null;
  return (
    <>
      <IconButton icon={Crosshair} label="Go to line or path" aria-keyshortcuts="G" onClick={goTo} />
      <IconButton
        icon={TextWrap}
        label="Wrap lines"
        aria-keyshortcuts="W"
        aria-pressed={text.wraps.value}
        onClick={wrap}
      />
      <IconButton
        icon={Braces}
        label="Show formatted"
        aria-keyshortcuts="F"
        aria-pressed={text.isFormatted.value === true}
        onClick={format}
      />
      {isGoing && <GoToLineDialog text={text} onClose={() => setGoing(false)} />}
    </>
  );
}
