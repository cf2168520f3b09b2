import { handleBackgroundEvents } from './background-events.ts';
import { handleLifecycle } from './lifecycle.ts';
import { handleRequests } from './routes.ts';

handleLifecycle();
handleRequests();
handleBackgroundEvents();
