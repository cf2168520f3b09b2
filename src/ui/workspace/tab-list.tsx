import { visible } from '../../common/visible-text.ts';
import { Switch } from '../kit/field.tsx';
import { toastError } from '../kit/toast.tsx';
import { documents, settings } from './connection.ts';
import { linkTabs, tabs } from './tabs.ts';

export function TabList() {
  return (
    <div class="stack workspace-popover">
      <ul>
        {tabs.value.map(({ id, documentId, view, here }) => {
          const entry = documents.value.find((document) => document.id === documentId);
          return (
            <li key={id} class="open-tab">
              <span class="truncate">{entry ? visible(entry.name) : 'No document'}</span>
              {entry && <span class="muted">{view}</span>}
              {here && <span class="badge">This tab</span>}
            </li>
          );
        })}
      </ul>
      <Switch
        label="Link tabs"
        hint="Every tab follows one selection, in its own view."
        checked={settings.value.linkTabs}
        onChange={(linked) => linkTabs(linked).catch(toastError)}
      />
    </div>
  );
}
