// Starts the worker from the sources, since a thread does not inherit their loader. The build puts server.ts here.

import { register } from 'tsx/esm/api';

register();
await import('./server.ts');
