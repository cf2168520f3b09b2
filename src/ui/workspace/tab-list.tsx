import { app } from '../../app/instance.ts';
import { visible } from '../../common/visible-text.ts';
import { Switch } from '../kit/field.tsx';
import { toastError } from '../kit/toast.tsx';

export function TabList() {
  return (
    <div class="stack workspace-popover">
      <ul>
        {app.tabs.all.value.map(({ id, documentId, view, here }) => {
          const entry = app.workspace.entryOf(documentId);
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
        checked={app.workspace.settings.value.linkTabs}
        onChange={(linked) => app.tabs.link(linked).catch(toastError)}
      />
    </div>
  );
}
