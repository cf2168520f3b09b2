import { app } from '../../app/instance.ts';
import { Switch } from '../kit/field.tsx';

/** The options of the search that narrows the table. Its text is in the box at the top. */
export function SearchForm() {
  const { matchCase, regex } = app.search;
  return (
    <div class="table-form stack">
      <Switch label="Match case" checked={matchCase.value} onChange={(on) => (matchCase.value = on)} />
      <Switch label="Regular expression" checked={regex.value} onChange={(on) => (regex.value = on)} />
    </div>
  );
}
