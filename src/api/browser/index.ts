import { createEngine } from '../../platform/browser/engine.ts';
import { openWith } from '../open-with.ts';

export { PatchError } from '../../engine/patch/shared/patch-error.ts';
export { QueryError } from '../../engine/query/shared/query-error.ts';
export { SchemaError } from '../../engine/validate/shared/schema-error.ts';

export const open = openWith({
  createEngine,
  pathSource: () => Promise.reject(new TypeError('A browser cannot open a path. Give open() a File or a Blob.')),
});
