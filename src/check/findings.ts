import { describeAssumption } from '../print/assumptions.js';
import { semanticsOf } from '../print/semantics.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Conclusion } from '../trusted/verdict.js';
import type { FileResult } from './result.js';

/** The parts of a result that a conclusion gives. */
export function findingsOf(
  conclusion: Conclusion,
): Pick<
  FileResult,
  'verdict' | 'conclusion' | 'assumptions' | 'evaluatesBodyArithmetic' | 'semantics' | 'mayNotTerminate'
> {
  const { verdict, assumptions, statement } = conclusion;
  return {
    verdict,
    conclusion,
    assumptions: assumptions.map(describeAssumption),
    ...semanticsFindings(statement),
    ...(verdict === 'confluent' && statement.labelling && { mayNotTerminate: true }),
  };
}

export function semanticsFindings(statement: Statement): Pick<FileResult, 'evaluatesBodyArithmetic' | 'semantics'> {
  const semantics = semanticsOf(statement);
  return {
    ...(statement.evaluatesBodyArithmetic && { evaluatesBodyArithmetic: true }),
    ...(semantics.length > 0 && { semantics }),
  };
}
