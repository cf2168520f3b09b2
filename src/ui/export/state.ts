import { signal } from '@preact/signals';

export const isDialogOpen = signal(false);

/** The export under way. It goes on if its dialog is closed. */
export const exporting = signal<{
  readonly name: string;
  readonly progress?: number;
  readonly bytes: number;
  cancel(): void;
}>();
