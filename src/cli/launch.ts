// The `cproof` binary.

import { start } from './process.js';

await start(new URL(import.meta.url));
