import { handleLifecycle } from './lifecycle.ts';
import { handleRequests } from './routes.ts';

handleLifecycle();
handleRequests();
