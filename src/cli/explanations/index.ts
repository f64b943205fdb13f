import type { Code } from '../../trusted/syntax/diagnostic.js';
import { CLAIMS } from './claims.js';
import { CORNERS } from './corners.js';
import type { Explanation } from './example.js';
import { INPUT } from './input.js';

export const EXPLANATIONS: Readonly<Record<Code, Explanation>> = { ...INPUT, ...CORNERS, ...CLAIMS };
