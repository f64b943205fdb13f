import type { Statement } from '../trusted/chr/statement.js';

/** The items of a statement that change what a step is, as they are written. */
export function semanticsOf(statement: Statement): string[] {
  const items = {
    'evaluate body arithmetic': statement.evaluatesBodyArithmetic,
    'arithmetic waits': statement.arithmeticWaits,
    'errors count as failure': statement.errorsCountAsFailure,
    'rules in order': statement.rulesInOrder,
  };
  return Object.entries(items).flatMap(([text, isOn]) => (isOn ? [text] : []));
}
