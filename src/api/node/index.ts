import { createEngine } from '../../platform/node/engine.ts';
import { fileSource } from '../../platform/node/files.ts';
import { openWith } from '../open-with.ts';

export const open = openWith({ createEngine, fileSource });
