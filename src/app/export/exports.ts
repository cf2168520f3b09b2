import { signal } from '@preact/signals';
import type { Format } from '../../engine/export/formats.ts';
import type { Documents } from '../documents/documents.ts';
import type { ViewContext } from '../selection/selection.ts';
import type { Tables } from '../table/tables.ts';

export interface RunningExport {
  readonly name: string;
  readonly progress?: number;
  readonly bytes: number;
  cancel(): void;
}

export interface ExportContext extends ViewContext {
  readonly documents: Documents;
  readonly tables: Tables;
  readonly exports: ReturnType<typeof createExports>;
}

/** What the rest of the page may know of exporting, whose code is loaded on demand. */
export function createExports() {
  return {
    isDialogOpen: signal(false),
    /** The next export starts from the choices of the last. */
    options: signal({ format: 'json' as Format, compact: false, byteOrderMark: false, formulaGuard: true }),
    /** It goes on if the dialog is closed. */
    running: signal<RunningExport>(),
  };
}
