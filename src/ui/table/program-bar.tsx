import { Copy, Play } from 'lucide-preact';
import { app } from '../../app/instance.ts';
import { afterQuery } from '../../app/query/shown-program.ts';
import type { TableState } from '../../app/table/table-state.ts';
import { visible } from '../../common/visible-text.ts';
import { definitionsFor, tableProgram } from '../../engine/table/table-program.ts';
import { IconButton } from '../kit/button.tsx';
import { copyText } from '../kit/clipboard.ts';

/** The table's filters, groups and sort as the jq program that gives the same rows. */
export function ProgramBar({ table }: { table: TableState }) {
  const origin = app.query.run.originOf(table.records.document);
  const definitions = definitionsFor(table.spec.value);
  const body = afterQuery(origin, tableProgram(table.records, table.spec.value, table.fields.value));
  const program = [...definitions, body].join(' ');

  return (
    <figure class="toolbar table-program" aria-label="The table as a jq program">
      <span class="badge">jq</span>
      <code>
        {definitions.map((definition) => (
          <span key={definition} class="table-definition">{`${definition} `}</span>
        ))}
        {visible(body)}
      </code>
      <IconButton
        icon={Copy}
        label="Copy jq program"
        onClick={() => copyText(app.query.noteCopied(program), 'Program')}
      />
      <IconButton
        icon={Play}
        label="Run as a query"
        onClick={() => app.navigation.navigate({ query: program, path: [] })}
      />
    </figure>
  );
}
