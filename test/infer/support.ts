import assert from 'node:assert/strict';
import { check, prove } from '../../src/index.js';
import type { Input, ProveOptions } from '../../src/index.js';

export const inferred = (input: Input, options: ProveOptions = {}) => prove(input, { infer: true, ...options });

/** The text of a proof, less its comments and its entries for corners. */
export const statementOf = (text = '') => text.split(/^corner /m)[0]!.replace(/^\s*%.*\n/gm, '');

/** Infers a statement for a program, and has the checker alone judge the text. */
export function theoremOf(program: string, options: ProveOptions = {}, proof?: string) {
  const report = inferred({ program, proof }, options);
  assert.equal(check({ program, proof: report.text ?? '' }).verdict, report.verdict, report.text);
  return { ...report, statement: statementOf(report.text) };
}
