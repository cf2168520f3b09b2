import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const highlighting = HighlightStyle.define([
  { tag: tags.string, color: 'var(--json-string)' },
  { tag: tags.number, color: 'var(--json-number)' },
  { tag: [tags.keyword, tags.bool, tags.logicOperator], color: 'var(--json-literal)' },
  { tag: [tags.separator, tags.compareOperator, tags.arithmeticOperator], color: 'var(--accent)' },
  { tag: [tags.comment, tags.bracket], color: 'var(--text-muted)' },
]);

/** The page's style sheets do not reach into the editor's shadow root, but its custom properties do. */
const look = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { maxHeight: '30vh', font: 'inherit', fontVariantLigatures: 'none' },
  '.cm-content': { padding: 'calc((var(--inner) - 18px) / 2) 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: 0 },
  '.cm-placeholder': { color: 'var(--text-muted)', fontFamily: 'var(--font)', whiteSpace: 'nowrap' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--surface-selected)' },
  '.cm-lintRange-error': { backgroundImage: 'none', textDecoration: 'underline wavy var(--danger)' },
  '.cm-tooltip': {
    overflow: 'hidden',
    border: '1px solid var(--border)',
    borderRadius: 'var(--radius)',
    background: 'var(--surface-raised)',
    boxShadow: 'var(--shadow)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { minWidth: '180px', maxHeight: '250px', font: 'inherit' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0 var(--space-2)', lineHeight: '24px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--surface-selected)', color: 'inherit' },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: 600, textDecoration: 'none' },
  '.cm-diagnostic': { maxWidth: '480px', fontFamily: 'var(--font)' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--danger)' },
});

export const theme = [look, syntaxHighlighting(highlighting)];
