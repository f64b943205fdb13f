// The `cproof` binary.

import { start } from './process.js';

void start(new URL(import.meta.url));
