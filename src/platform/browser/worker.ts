import { installFiles } from '../../engine/source/files.ts';
import { tasks } from '../../engine/worker/tasks.ts';
import { expose } from '../../pool/index.ts';
import { opfsFiles } from './files.ts';

installFiles(opfsFiles);
expose(tasks);
