// The words and suggestions with which the trusted readers refuse their input.

import { BUILTINS } from '../trusted/chr/builtins.js';
import { indicatorOf } from '../trusted/chr/term.js';
import type { Adviser } from '../trusted/syntax/adviser.js';
import { uncoveredCall } from './contract-advice.js';
import { expectation } from './expectation.js';
import { didYouMean, nearest } from './spelling.js';
import { printIndicator, printTerm } from './term.js';

const MISTAKES: Partial<Record<string, string>> = {
  '//2': 'a pattern is needed here: write `p(_)` for `p/1`',
  ':/2': 'write the label alone for a constraint that is kept, and no label for any other',
};

const NO_CONSTRAINTS = 'no constraint is declared at all: does `program` name the right file, and is that saved?';

const KEY_FUNCTIONS = ['bag/1', 'set/1', 'value/1', 'eval/1', 'length/1', 'size/1', 'quote/1'];

/** As data, `bags(L)` would silently compare the lists as they stand. Short names are too often close by chance. */
const misspeltKey: Adviser['misspeltKey'] = (name, arity, { functions }) => {
  const known = [...KEY_FUNCTIONS, ...functions.keys()];
  const indicator = `${name}/${arity}`;
  if (arity === 0 || name.length < 4 || known.includes(indicator)) return undefined;
  const suggestion = didYouMean(indicator, known);
  return suggestion && `${suggestion} If it is data, write \`quote(...)\``;
};

const undeclaredHead: Adviser['undeclaredHead'] = (head, constraints) => {
  const indicator = indicatorOf(head);
  const namesake = [...constraints].find(([, { name }]) => name === head.name)?.[0];
  const near = namesake ?? nearest(indicator, constraints.keys());
  const printed = printIndicator(indicator);
  const help = near ? `did you mean \`${printIndicator(near)}\`?` : `add \`:- chr_constraint ${printed}.\``;
  const message = `\`${printed}\` is not declared as a constraint${near ? `, but \`${printIndicator(near)}\` is` : ''}`;
  return { message, help };
};

/** `libraryHint` gives help for a name that the standard library defines. */
export const adviserWith = (libraryHint: (name: string) => string | undefined): Adviser => ({
  printTerm,
  didYouMean,
  expectation,
  undeclaredHead,
  misspeltKey,
  uncoveredCall,
  unknownConstraint: (indicator, program) =>
    MISTAKES[indicator] ??
    (program.constraints.size === 0 ? NO_CONSTRAINTS : didYouMean(indicator, program.constraints.keys())),
  unknownPredicate(indicator, program, { predicates, functions, contracts }) {
    if (program.constraints.has(indicator)) return 'it is a constraint: speak of it with `forall`, `exists` or `count`';
    if (functions.has(indicator)) return 'it is a function: compare its result with `==`';
    if (program.clauses.has(indicator)) return 'a Prolog predicate needs a contract, such as `assume test ...`';
    if (indicator === '->/2') return 'write `(C, T ; \\+ C, E)` for if-then-else';
    return (
      libraryHint(indicator.slice(0, indicator.lastIndexOf('/'))) ??
      didYouMean(indicator, [...predicates.keys(), ...contracts.keys(), ...BUILTINS.keys()])
    );
  },
});
