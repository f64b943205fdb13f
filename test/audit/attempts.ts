// Runs tables of attempts to get a wrong verdict.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { PROOF_PATH, codesOf, inlineFiles } from '../support/inline.js';

/** `expected` has the codes of the errors, or else the verdict and the kinds of its caveats. */
export type Attempt = [what: string, program: string, proof: string, expected: string, others?: Record<string, string>];

export function outcomeOf(program: string, proof: string, others?: Record<string, string>) {
  const result = checkFile(PROOF_PATH, inlineFiles(program, proof, others));
  const kinds = new Set(result.conclusion?.caveats?.map(({ kind }) => kind).sort());
  return codesOf(result).join(' ') || [result.verdict, ...kinds].join(' ');
}

export function tryEach(attempts: readonly Attempt[]) {
  for (const [what, program, proof, expected, others] of attempts)
    test(what, () => assert.equal(outcomeOf(program, proof, others), expected));
}

/** An invariant that allows the usual constraints and `fail`, and no pending binding. */
export const within = (clauses = '') =>
  `invariant { only a/0, b/0, c/0, d/0, p/1, q/1, r/1, s/2, t/2, fail/0. ${clauses} }\n`;

/** The claim that no two rules ever compete. */
export const apart = (clauses = '') => `${within(clauses)}remaining inconsistent.`;
