import { Dialog } from '../kit/dialog.tsx';
import { MOD } from '../kit/shortcuts.ts';
import './shortcuts-dialog.css';

/** Each entry is what a key does, then the keys that do it. */
const GROUPS: Record<string, readonly (readonly [string, ...string[]])[]> = {
  Anywhere: [
    ['Open a file', `${MOD} O`],
    ['Open pasted JSON or a link', `${MOD} V`],
    ['Search', '/'],
    ['Next, previous match', 'N', 'Shift N'],
    ['Write a jq filter', `${MOD} K`],
    ['Export', 'E'],
    ['Go to a path or index', 'G'],
    ['Next view', 'T'],
    ['Compare with another document', 'D'],
    ['Give a schema; next, previous violation', 'V', 'Shift V'],
    ['Show escapes as written', 'U'],
    ['Show or hide documents', '['],
    ['Show or hide the inspector', ']'],
    ['List the shortcuts', '?'],
  ],
  Tree: [
    ['Previous, next row', '↑', '↓'],
    ['Close or go up, open or go in', '←', '→'],
    ['Open, close or edit', 'Enter'],
    ['Move a page', 'PgUp', 'PgDn'],
    ['First, last row', 'Home', 'End'],
    ['Expand that many levels', '1 – 9'],
    ['Expand all, collapse all', '*', '0'],
    ['Menu of the row', 'M'],
    ['Copy value, copy jq path', 'C', 'P'],
  ],
  Table: [
    ['Move between cells', '←', '↑', '↓', '→'],
    ['First, last column', 'Home', 'End'],
    ['First, last row', `${MOD} Home`, `${MOD} End`],
    ['Open the whole record', 'O'],
    ['Show the records around it', 'A'],
    ['Show the row in the tree', 'Enter'],
    ['Keep, exclude the value', 'K', 'X'],
    ['Sort, add to the sort', 'S', 'Shift S'],
    ['Filter', 'F'],
    ['Hide the column', 'H'],
    ['Move the column', 'Shift ←', 'Shift →'],
    ['Narrower, wider', '-', '+'],
    ['Menu of the cell or header', 'M'],
    ['Copy value, copy jq path', 'C', 'P'],
  ],
  Text: [
    ['Go to a line or path', 'G'],
    ['Wrap, format', 'W', 'F'],
    ['Select', 'Shift ←', 'Shift →'],
    ['Copy, copy jq path', 'C', 'P'],
  ],
  Editing: [
    ['Edit the value', 'F2'],
    ['Rename the key', 'Shift F2'],
    ['Insert after, inside', 'I', 'Shift I'],
    ['Paste JSON after', `${MOD} V`],
    ['Duplicate', `${MOD} D`],
    ['Move up, down', 'Alt ↑', 'Alt ↓'],
    ['Delete', 'Delete'],
    ['Undo, redo', `${MOD} Z`, `${MOD} Y`],
    ['Save', `${MOD} S`],
  ],
  Comparison: [
    ['Next, previous change', 'N', 'Shift N'],
    ['Previous, next row', '↑', '↓'],
    ['Fold, unfold what is unchanged', '←', '→'],
    ['Show the whole value', 'Enter'],
    ['Swap old and new', 'S'],
  ],
  Timeline: [
    ['Previous, next bar', '←', '→'],
    ['Select several', 'Shift ←', 'Shift →'],
    ['Narrow to them, zoom out', 'Enter', '-'],
  ],
};

export function ShortcutsDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls on a small screen, and holds nothing else to focus */}
      <div class="shortcuts" tabIndex={0}>
        {Object.entries(GROUPS).map(([title, entries]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {entries.map(([action, ...keys]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
