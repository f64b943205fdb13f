// An equation between parts of a store, as two rules: one for each direction.

import { TRUE, identical, mapAtoms } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { headsOf, isPropagation, replacedBy } from '../chr/program.js';
import type { Body, Rule } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import { atom, compound, indicatorOf, list, sameTerm, variablesOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { areVariants } from '../chr/unify.js';
import { LIMITS } from '../syntax/limits.js';
import type { EquivalenceClauseNode, TermNode } from '../syntax/tree.js';
import { elaborateCondition } from './formula.js';
import { refuse } from './problems.js';
import { requireConstraint } from './symbols.js';
import type { Symbols } from './symbols.js';
import { storePattern } from './terms.js';

type EquationNode = Extract<EquivalenceClauseNode, { kind: 'equate' }>;

/** The interpreter must not take an equation for a step of the program, so it meets a predicate that it lacks. */
const neverRun = (span: Span): Body => ({ kind: 'call', term: atom('$equation'), span });

/** What stands on both sides is kept. */
function direction(name: string, from: Callable[], to: Callable[], where: Formula, span: Span): Rule {
  const results = [...to];
  const heads = from.map((term) => {
    const place = results.findIndex((result) => sameTerm(result, term));
    if (place >= 0) results.splice(place, 1);
    return { term, removed: place < 0, span };
  });
  const parameters = variablesOf([...from, ...to]).slice(variablesOf(from).length);
  const body = neverRun(span);
  return { name, named: true, heads, guard: body, body, span, equation: { parameters, where, results } };
}

/** In a rule, `S is E` also succeeds on an unbound `S`. In an equation it says that `S` is that number. */
const withIsAsIdentity = (formula: Formula): Formula =>
  mapAtoms(formula, (part) => {
    const [result, value] = part.kind === 'test' && part.test === 'unifiable' ? part.args : [];
    return value?.kind === 'call' && value.name === 'eval' ? identical(result!, value) : part;
  });

function refuseRecords(rules: readonly Rule[], { program }: Symbols, span: Span): void {
  const replaced = replacedBy(rules);
  const propagation = program.rules.find(
    (rule) => isPropagation(rule) && headsOf(rule).some((term) => replaced.has(indicatorOf(term))),
  );
  if (!propagation) return;
  const message = `this equation replaces a constraint on which ${propagation.name} propagates`;
  refuse('unsupported-feature', `${message}, and what becomes of the records is not modelled`, span);
}

export function directionsOf(node: EquationNode, symbols: Symbols): Rule[] {
  const { name, span } = node;
  if (node.left.length + node.right.length > LIMITS.headsPerRule)
    refuse('limit-exceeded', `an equation has at most ${LIMITS.headsPerRule} constraints`, span);
  const names = new Map<string, Term>();
  const patternOf = (written: TermNode): Callable => {
    const pattern = storePattern(written, names, symbols);
    requireConstraint(symbols, indicatorOf(pattern), written.span);
    return pattern;
  };
  const [left, right] = [node.left.map(patternOf), node.right.map(patternOf)];
  const where = withIsAsIdentity(elaborateCondition(node.where, { symbols, names }).condition);
  const rules = [
    direction(name.text, left, right, where, span),
    direction(`${name.text}_back`, right, left, where, span),
  ];
  refuseRecords(rules, symbols, span);
  const sides = (a: Callable[], b: Callable[]): Term => compound('', [list(a), list(b)]);
  const isOwnConverse = where === TRUE && areVariants(sides(left, right), sides(right, left));
  return isOwnConverse ? rules.slice(0, 1) : rules;
}
