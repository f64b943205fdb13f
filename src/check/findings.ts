import { describeAssumption } from '../print/assumptions.js';
import type { Conclusion } from '../trusted/verdict.js';
import type { FileResult } from './result.js';

/** The parts of a result that a conclusion gives. */
export function findingsOf(
  conclusion: Conclusion,
): Pick<FileResult, 'verdict' | 'conclusion' | 'assumptions' | 'evaluatesBodyArithmetic'> {
  const { verdict, assumptions, statement } = conclusion;
  return {
    verdict,
    conclusion,
    assumptions: assumptions.map(describeAssumption),
    ...(statement.evaluatesBodyArithmetic && { evaluatesBodyArithmetic: true }),
  };
}
