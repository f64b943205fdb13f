// Whether two runs certainly gave different results. In doubt they did not.

import type { Answer, AnswerTerms, Outcome } from '../../prolog/outcome.js';
import { pairOff } from '../../trusted/chr/concrete/equivalence.js';
import { Budget, attempt, countSymbols } from '../../trusted/chr/concrete/limits.js';
import { queryState } from '../../trusted/chr/concrete/state.js';
import type { ProperState } from '../../trusted/chr/concrete/state.js';
import { replacedBy } from '../../trusted/chr/program.js';
import { equationsOf } from '../../trusted/chr/statement.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { compound, freshVariable, indicatorOf, isCons, list, listParts } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { unify } from '../../trusted/chr/unify.js';

/** The most telling first: two answers, an answer and a failure, an answer and an error. */
export const DIFFERENCES = ['answers', 'output', 'failure', 'error'] as const;
export type Difference = (typeof DIFFERENCES)[number];

/** How SWI-Prolog writes a variable or a handle, which changes from run to run. */
const ADDRESS = /(?<![A-Za-z0-9])_[GL]?\d+|0x[0-9a-f]+/g;

/** The text without what may change while the meaning stays. */
function steadyText(text: string, generated: readonly string[]): string {
  const longestFirst = generated.toSorted((a, b) => b.length - a.length);
  return longestFirst.reduce((rest, name) => rest.replaceAll(name, '_'), text.replace(ADDRESS, '_'));
}

/**
 * An answer as a state. A name that was made up on the way counts as a variable. There is none if such a name is in a
 * constraint that is compared by keys, since a key could tell the variable from the name.
 */
function stateOf(
  { equivalence }: Statement,
  { bindings, store }: AnswerTerms,
  generated: readonly string[],
): ProperState | undefined {
  const madeUp = new Map<string, Term>();
  const steady = (term: Term): Term => {
    if (isCons(term)) {
      const { items, tail } = listParts(term);
      return list(items.map(steady), steady(tail));
    }
    if (term.kind === 'compound') return compound(term.name, term.args.map(steady));
    const text = term.kind === 'atom' ? term.name : term.kind === 'string' ? term.value : '';
    if (steadyText(text, generated) === text) return term;
    if (!madeUp.has(text)) madeUp.set(text, freshVariable());
    return madeUp.get(text)!;
  };
  for (const goal of store) if (equivalence?.comparisons.has(indicatorOf(goal))) steady(goal);
  if (madeUp.size > 0) return undefined;
  const values = [...bindings.keys()].sort().map((name) => steady(bindings.get(name)!));
  return queryState(
    store.map((goal) => (goal.kind === 'atom' ? goal : (steady(goal) as Callable))),
    values,
  );
}

/** Another solver may know more in one state than in the other, and yet have the same solutions in both. */
function mayAgreeOnceSolved(statement: Statement, a: ProperState, b: ProperState): boolean {
  const { equivalence } = statement;
  const needNoPartner = new Set([...(equivalence?.ignored.keys() ?? []), ...replacedBy(equationsOf(statement))]);
  const unifiable = (x: Term, y: Term): boolean => unify(x, y, new Map());
  const visible = ({ store }: ProperState): Callable[] =>
    store.map(({ term }) => term).filter((term) => !needNoPartner.has(indicatorOf(term)));
  const covers = (one: ProperState, other: ProperState): boolean =>
    visible(one).every(
      (term) =>
        (term.kind === 'compound' && (!term.ground || equivalence?.comparisons.has(indicatorOf(term)))) ||
        visible(other).some((partner) => unifiable(term, partner)),
    );
  return unifiable(list(a.answer), list(b.answer)) && covers(a, b) && covers(b, a);
}

const hasResidue = ({ terms }: Answer): boolean => terms !== undefined && terms.residue.length > 0;

const isComparable = ({ bindings, store }: AnswerTerms): boolean =>
  attempt(() => countSymbols(list([...bindings.values(), ...store]), new Budget())) !== undefined;

/** Whether `one` has an answer that `other`, which has given all of its own, certainly lacks. */
function hasOwnAnswer(statement: Statement, one: Outcome, other: Outcome): boolean {
  // A name that one run made up may be written out in the other.
  const generated = [...one.generated, ...other.generated];
  const differ = (a: Answer, b: Answer): boolean => {
    if (!a.terms || !b.terms || !isComparable(a.terms) || !isComparable(b.terms)) return false;
    const [left, right] = [stateOf(statement, a.terms, generated), stateOf(statement, b.terms, generated)];
    if (!left || !right || pairOff(statement, left, right) !== false) return false;
    return !(hasResidue(a) || hasResidue(b)) || !mayAgreeOnceSolved(statement, left, right);
  };
  return other.end.kind === 'exhausted' && one.answers.some((a) => other.answers.every((b) => differ(a, b)));
}

/** Lines count in any order. Text that does not end its line runs together, so then only its characters count. */
function printsDifferently(a: Outcome, b: Outcome): boolean {
  const isSingle = ({ answers, end, outputIsCut }: Outcome): boolean =>
    answers.length === 1 && end.kind === 'exhausted' && !outputIsCut && !hasResidue(answers[0]!);
  if (!isSingle(a) || !isSingle(b)) return false;
  const inLines = [a, b].every(({ output }) => output.endsWith('\n'));
  const partsOf = ({ output }: Outcome): string =>
    steadyText(output, [...a.generated, ...b.generated])
      .split(inLines ? '\n' : '')
      .sort()
      .join('\n');
  return partsOf(a) !== partsOf(b);
}

/** A run that was stopped, or that depended on chance or input, has no kind. */
export function kindOf({ answers, end, unrepeatable }: Outcome): 'answers' | 'failure' | 'error' | undefined {
  if (unrepeatable) return undefined;
  if (answers.length > 0) return 'answers';
  return end.kind === 'exhausted' ? 'failure' : end.kind === 'error' ? 'error' : undefined;
}

const meetsUnboundVariable = ({ end }: Outcome): boolean =>
  end.kind === 'error' && end.message.includes('not sufficiently instantiated');

/** A failure and an error are no difference: either way the query was wrong, and one fault was met first. */
export function differenceOf(statement: Statement, a: Outcome, b: Outcome): Difference | undefined {
  if (kindOf(a) !== 'answers') return kindOf(b) === 'answers' ? differenceOf(statement, b, a) : undefined;
  const kind = kindOf(b);
  // An answer that another solver holds back may have no solution.
  if (kind === 'failure') return a.answers.every(hasResidue) ? undefined : kind;
  if (statement.arithmeticWaits && meetsUnboundVariable(b)) return undefined;
  if (kind !== 'answers') return kind;
  if (hasOwnAnswer(statement, a, b) || hasOwnAnswer(statement, b, a)) return 'answers';
  return printsDifferently(a, b) ? 'output' : undefined;
}
