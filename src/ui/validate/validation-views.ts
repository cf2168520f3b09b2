// They load together, so that the panel has its place before a key leads to a violation.
export { SchemaDialog } from './schema-dialog.tsx';
export { ValidationButton } from './validation-button.tsx';
export { ViolationsPanel } from './violations-panel.tsx';
