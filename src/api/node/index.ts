import { createEngine } from '../../platform/node/engine.ts';
import { pathSource } from '../../platform/node/files.ts';
import { openWith } from '../open-with.ts';

export { PatchError } from '../../engine/patch/shared/patch-error.ts';
export { QueryError } from '../../engine/query/shared/query-error.ts';
export { SchemaError } from '../../engine/validate/shared/schema-error.ts';

export const open = openWith({ createEngine, pathSource });
