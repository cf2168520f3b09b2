import { installFiles } from '../../engine/source/files.ts';
import { tasks } from '../../engine/worker/tasks.ts';
import { expose } from '../../pool/index.ts';
import { diskFiles } from './files.ts';

installFiles(diskFiles);
expose(tasks);
