// Seeded generation for the property tests. CPROOF_CASES and CPROOF_SEED turn a quick run into a long one.

export const SEED = Number(process.env['CPROOF_SEED'] ?? 1);

export const caseCount = (quick: number): number => Number(process.env['CPROOF_CASES'] ?? quick);

export { random } from '../../src/sampling/random.js';
export type { Random } from '../../src/sampling/random.js';
