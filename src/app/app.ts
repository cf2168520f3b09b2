import { effect } from '@preact/signals';
import { defaultPoolSize } from '../pool/create-pool.ts';
import { createComparisons } from './compare/comparisons.ts';
import { createDocuments } from './documents/documents.ts';
import { createEdits } from './edit/edits.ts';
import { createExports } from './export/exports.ts';
import { createNavigation } from './navigation/navigation.ts';
import { createQuery } from './query/query.ts';
import { createSearch } from './search/search.ts';
import { createSelection } from './selection/selection.ts';
import { createShown } from './selection/shown-document.ts';
import { createShownRecords } from './selection/shown-records.ts';
import { createViewStates } from './selection/view-states.ts';
import type { Services } from './services/services.ts';
import { createSpelling } from './settings/spelling.ts';
import { createTables } from './table/tables.ts';
import { createShownTree } from './tree/shown-tree.ts';
import { createSchemas } from './validate/schemas.ts';
import { createHubSignals } from './workspace/hub-signals.ts';
import { createJobs } from './workspace/jobs.ts';
import { createNoteDrafts } from './workspace/note-drafts.ts';
import { createSavedItems } from './workspace/saved-items.ts';
import { createTabs } from './workspace/tabs.ts';
import { createWorkspace } from './workspace/workspace.ts';

export type App = ReturnType<typeof createApp>;

/** The state of one tab, and all that a user can do to it. Each part is made of those above it here. */
export function createApp(services: Services) {
  const hubSignals = createHubSignals(services.hub);
  const navigation = createNavigation(services.page);
  const workspace = createWorkspace(hubSignals);
  const jobs = createJobs(hubSignals);
  const tabs = createTabs(hubSignals, workspace, navigation);
  const documents = createDocuments({ ...services, navigation, workspace, jobs, tabs, hubSignals });
  const query = createQuery({ ...services, navigation, workspace, documents });
  const shown = createShown(documents, query.run.result);
  const selection = createSelection({ ...services, navigation, shown });
  const context = { ...services, navigation, shown, selection };
  const records = createShownRecords(context);
  const tables = createTables(context, records);
  const search = createSearch(context, query.searchText);
  const tree = createShownTree(context);
  const spelling = createSpelling(services.page);

  const defaultWorkers = defaultPoolSize();
  // The workers start with the page, so that they are ready by the time a file is picked.
  effect(() => {
    services.engine.resize(workspace.settings.value.workers ?? defaultWorkers);
    services.engine.warm();
  });

  return {
    ...context,
    defaultWorkers,
    workspace,
    jobs,
    tabs,
    documents,
    query,
    records,
    savedItems: createSavedItems(hubSignals, services.page),
    noteDrafts: createNoteDrafts(services, workspace),
    spelling,
    tree,
    edits: createEdits({ ...context, workspace, documents, records, tables, search, tree }),
    search,
    tables,
    stateOf: createViewStates({ ...context, tables, spelling, query, search }),
    exports: createExports(),
    comparisons: createComparisons({ ...context, workspace, documents, search }),
    schemas: createSchemas({ ...context, documents, hubSignals }),
  };
}
