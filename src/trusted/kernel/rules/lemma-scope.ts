import { and, isHole, not, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { evalOf } from '../../chr/functions.js';
import type { Lemma } from '../../chr/statement.js';
import { integer, someVariable, substitute } from '../../chr/term.js';
import type { Substitution, Term } from '../../chr/term.js';
import type { Knowledge } from '../entailment/knowledge.js';
import { Refusal } from '../refusal.js';

/** The values of a lemma's parameters. */
export function argumentsFor(
  { name, parameters, span }: Pick<Lemma, 'name' | 'parameters' | 'span'>,
  args: readonly Term[],
): Substitution {
  const reason = `${name} needs a term for each parameter: ${parameters.length}, not ${args.length}`;
  if (args.length !== parameters.length || args.some((arg) => someVariable(arg, isHole)))
    throw new Refusal('lemma-not-applicable', reason, { span });
  return new Map(parameters.map(({ id }, index) => [id, args[index]!]));
}

/** The lemmas that a proof may use: those before `current`, or all of them outside a lemma. */
export class LemmaScope {
  constructor(
    readonly lemmas: readonly Lemma[],
    readonly current?: Lemma,
  ) {}

  /**
   * Sound: no chain of uses is endless, since each goes to an earlier lemma or to a smaller natural number.
   * Example: in `l(N) by induction on N`, the use `l(N - 1)` is permitted where `N` is a positive integer.
   */
  permit(lemma: Lemma, values: Substitution, knowledge: Knowledge): void {
    const { lemmas, current } = this;
    const { name, span, induction } = lemma;
    const place = lemmas.indexOf(lemma);
    if (place < 0) throw new Refusal('bad-reference', `${name} is no lemma of this statement`);
    if (!current || place < lemmas.indexOf(current)) return;
    const refusal = (reason: string, goal?: Formula): Refusal =>
      new Refusal('ill-founded-induction', `${name} ${reason}`, { goal, span });
    if (lemma !== current) throw refusal('can only be used after it is proved');
    if (!induction) throw refusal('can only use itself in a proof by induction');
    const smaller = substitute(induction, values);
    const descends = and(
      test('integer', evalOf(smaller)),
      not(test('less', smaller, integer(0))),
      test('less', smaller, induction),
    );
    const goal = knowledge.unshown(descends);
    if (goal) throw refusal('is used on a case that is not shown to be smaller', goal);
  }
}
