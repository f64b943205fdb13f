import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { IS_LIST, MEMBER } from '../../src/trusted/chr/builtins.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import {
  FALSE,
  TRUE,
  all,
  and,
  identical,
  instantiate,
  not,
  predicate,
  test as holds,
} from '../../src/trusted/chr/formula.js';
import type { Formula } from '../../src/trusted/chr/formula.js';
import { afterUnifying, lengthOf } from '../../src/trusted/chr/functions.js';
import { NIL, compound, freshVariable, integer, list, substitute, variablesOf } from '../../src/trusted/chr/term.js';
import type { Substitution, Term, Variable } from '../../src/trusted/chr/term.js';
import { Knowledge, Prover } from '../../src/trusted/kernel/entailment/knowledge.js';
import { Stability } from '../../src/trusted/kernel/entailment/stability.js';
import { show, showTerm } from '../statement/support.js';
import { Formulas, THEMES, VALUES, definitions, isExact, valuationOf } from './formulas.js';
import { patiently } from './patience.js';
import { demand, generated, shuffled, times } from './tally.js';

const VARIABLES = [...'XYZ'].map((name) => freshVariable(name));

const truthOf = (formula: Formula, valuation: Substitution) =>
  new Evaluator(definitions, new Budget(2000)).holds(instantiate(formula, valuation));
const shown = (valuation: Substitution) =>
  VARIABLES.flatMap(({ id, name }) => (valuation.has(id) ? `${name} = ${showTerm(valuation.get(id)!)}` : [])).join(
    ', ',
  );

/** Formulas that are all true of one valuation. */
function truths(random, size: number) {
  const theme = random.pick(THEMES);
  const variables = VARIABLES.slice(0, random.pick([1, 2, 2, 3, 3]));
  const formulas = new Formulas(random, variables, theme);
  const valuation = valuationOf(variables, theme, random);
  const facts = times(size, () => formulas.formula()).flatMap((formula) => {
    const truth = truthOf(formula, valuation);
    return truth === undefined || formula === TRUE || formula === FALSE ? [] : [truth ? formula : not(formula)];
  });
  return { theme, variables, valuation, facts };
}

/** Whether the facts are refuted on grounds that apply to this valuation. */
function isRefuted(facts: Formula[], valuation: Substitution): boolean | undefined {
  const prover = new Prover(definitions, PROPOSERS);
  const refuted = patiently(() => new Knowledge(prover, all(facts)).isContradictory);
  return refuted && (!prover.assumedExactFloats || isExact(instantiate(all(facts), valuation)));
}

function explained(facts: Formula[], valuation: Substitution): string {
  const needed = facts.reduce((kept, fact) => {
    const fewer = kept.filter((other) => other !== fact);
    return isRefuted(fewer, valuation) ? fewer : kept;
  }, facts);
  return `refuted, but true for ${shown(valuation)}:\n  ${needed.map(show).join('\n  ')}`;
}

generated('facts that are true of some terms are never contradictory', 300, { facts: 8 }, (random, count) => {
  const { valuation, facts } = truths(random, 8 + random.below(16));
  const refuted = isRefuted(facts, valuation);
  demand(!refuted, () => explained(facts, valuation));
  if (refuted === undefined) count('given up');
  else count('facts', facts.length);
});

generated(
  'what is entailed is true wherever the facts are',
  200,
  { accepted: 0.8, 'instances compared': 5 },
  (random, count) => {
    const { theme, variables, valuation, facts } = truths(random, 10);
    const premises = facts.splice(0, 2 + random.below(5));
    const nearby = times(40, () => {
      const changed = shuffled(variables, random).slice(0, 1 + random.below(variables.length));
      return new Map([...valuation, ...valuationOf(changed, theme, random)]);
    });
    const distinct = new Map([valuation, ...nearby].map((one) => [shown(one), one]));
    const models = [...distinct.values()].filter((one) => truthOf(all(premises), one));
    const prover = new Prover(definitions, PROPOSERS);
    const knowledge = premises.reduce((known, fact) => known.assuming(fact), new Knowledge(prover, TRUE));
    for (const goal of facts.filter((fact) => !premises.map(show).includes(show(fact)))) {
      count('questions');
      const follows = patiently(() => knowledge.entails(goal));
      if (follows === undefined) return count('given up');
      if (!follows) continue;
      count('accepted');
      for (const model of models) {
        if (prover.assumedExactFloats && !isExact(instantiate(and(...premises, goal), model))) continue;
        const truth = truthOf(goal, model);
        demand(truth !== false, () => explained([...premises, not(goal)], model));
        if (truth) count('instances compared');
      }
    }
  },
);

/** Every atom of a few kinds, on a few terms. With so much known, a law that claims too much meets its denial. */
function diagram(random, theme: 'open' | 'lists') {
  const [x, y, z] = VARIABLES as [Variable, Variable, Variable];
  const formulas = new Formulas(random, VARIABLES, theme, 0);
  const side = () => random.pick([x, y, x, y, z, compound('f', [y]), compound('g', [x, y]), formulas.term()]);
  const [left, right] = [side(), side()];
  const images = shuffled(VARIABLES, random).map((variable) => afterUnifying(left, right, variable));
  const terms = [...VARIABLES, ...images.slice(0, 2), ...(theme === 'lists' ? [list([x], y), NIL] : [])];
  const unary = (term: Term) =>
    theme === 'open'
      ? [holds('var', term), holds('ground', term)]
      : [predicate(IS_LIST, [term]), holds('ground', term)];
  const binary = (a: Term, b: Term) =>
    theme === 'open'
      ? [identical(a, b), holds('occurs', a, b), holds('unifiable', a, b)]
      : [identical(a, b), holds('sameSet', a, b), predicate(MEMBER, [a, b]), holds('equal', lengthOf(a), lengthOf(b))];
  const pairs = terms.flatMap((a) => terms.filter((b) => b !== a).flatMap((b) => binary(a, b)));
  return [...terms.flatMap(unary), ...shuffled(pairs, random).slice(0, 30)];
}

generated('the laws of bindings and of sets contradict no true atoms', 120, { facts: 25 }, (random, count) => {
  const theme = random.pick(['open', 'lists'] as const);
  const valuation = valuationOf(VARIABLES, theme, random);
  const unbound = VALUES.open.filter(({ kind }) => kind === 'variable');
  for (const { id } of VARIABLES) if (theme === 'open' && random.chance(0.5)) valuation.set(id, random.pick(unbound));
  const facts = diagram(random, theme).flatMap((atom) => {
    const truth = truthOf(atom, valuation);
    return truth === undefined ? [] : [truth ? atom : not(atom)];
  });
  const refuted = isRefuted(facts, valuation);
  demand(!refuted, () => explained(facts, valuation));
  if (refuted === undefined) count('given up');
  else count('facts', facts.length);
});

const stability = new Stability(definitions);

generated(
  'a stable formula stays true when variables are bound',
  3000,
  { accepted: 0.1, 'instances compared': 0.2 },
  (random, count) => {
    const theme = random.pick(['open', 'open', 'lists', 'mixed', 'numbers'] as const);
    const formulas = new Formulas(random, VARIABLES.slice(0, 2), theme, random.below(3));
    const formula = all(times(1 + random.below(3), () => formulas.formula()));
    if (!stability.isStable(formula)) return;
    count('accepted');
    for (const before of times(20, () => valuationOf(VARIABLES.slice(0, 2), theme, random))) {
      const open = variablesOf([...before.values()]);
      if (open.length === 0 || !truthOf(formula, before)) continue;
      for (const values of times(3, () => VALUES[random.pick([theme, 'mixed'] as const)])) {
        const binding = new Map(open.filter(() => random.chance(0.8)).map(({ id }) => [id, random.pick(values)]));
        const after = new Map([...before].map(([id, term]) => [id, substitute(term, binding)]));
        const truth = truthOf(formula, after);
        demand(truth !== false, () => `${show(formula)} is true for ${shown(before)}, and not for ${shown(after)}`);
        if (truth) count('instances compared');
      }
    }
  },
);

test('a variable whose image holds it does not make the prover run on', () => {
  const [x, y] = VARIABLES as [Variable, Variable];
  const facts = [
    identical(afterUnifying(y, x, x), compound('g', [y, x])),
    not(holds('unifiable', x, integer(1))),
    holds('ground', y),
  ];
  assert.notEqual(
    patiently(() => new Knowledge(new Prover(definitions, PROPOSERS), all(facts)).isContradictory),
    undefined,
  );
});
