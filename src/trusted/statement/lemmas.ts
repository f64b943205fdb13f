// The statements of lemmas. Their proofs are left to the checker.

import { TRUE } from '../chr/formula.js';
import { heightOf } from '../chr/functions.js';
import { byOutputs, inputsOf } from '../chr/modes.js';
import { preludeKey } from '../chr/prelude.js';
import type { DerivationLemma, Lemma, TermLemma } from '../chr/statement.js';
import { freshVariable } from '../chr/term.js';
import type { Callable, Term, Variable } from '../chr/term.js';
import type { ItemOf, TermNode } from '../syntax/tree.js';
import { Conjunction } from './conjunction.js';
import { isOperation } from './evaluables.js';
import { elaborateClaim, elaborateCondition, elaborateFormula } from './formula.js';
import { elaborateHeads, labelText } from './labels.js';
import { shapeOf } from './nodes.js';
import { malformed, refuse } from './problems.js';
import type { Scope, Symbols } from './symbols.js';
import { elaborateExpression, elaborateTerm, isReservedFunction, storable } from './terms.js';

type LemmaNode = ItemOf<'lemma'>;
type ClaimNode<Kind> = Extract<LemmaNode['claim'], { kind: Kind }>;

function inductionOf(node: TermNode, scope: Scope): Term {
  const { indicator = '', args = [] } = shapeOf(node) ?? {};
  const { predicates, functions, modes } = scope.symbols;
  const isTaken =
    predicates.has(indicator) || functions.has(indicator) || isReservedFunction(indicator) || isOperation(indicator);
  const [mode] = isTaken ? [] : byOutputs(modes.get(indicator) ?? []);
  if (mode?.measure) return mode.measure(...inputsOf(mode, args).map((arg) => elaborateTerm(arg, scope)));
  const key = predicates.get(indicator) ?? preludeKey(indicator);
  if (key === undefined) return elaborateExpression(node, scope);
  return heightOf(
    key,
    args.map((arg) => elaborateTerm(arg, scope)),
  );
}

/** What both sorts of lemma have, and the scope of the claim. */
function premises(
  node: LemmaNode,
  outer: Scope,
): {
  base: Pick<Lemma, 'name' | 'where' | 'induction' | 'names' | 'span'>;
  scope: Scope;
  further: readonly Variable[];
} {
  const where = node.where && elaborateFormula(node.where, outer, { existential: node.claim.kind === 'reaches' });
  const scope = where ? { ...outer, names: where.names, spent: where.spent } : outer;
  const induction = node.induction && { induction: inductionOf(node.induction, scope) };
  const base = {
    name: node.name.text,
    where: where?.formula ?? TRUE,
    ...induction,
    names: scope.names,
    span: node.span,
  };
  return { base, scope, further: where?.unknowns ?? [] };
}

function termLemma(node: LemmaNode, claim: ClaimNode<'shows'>, symbols: Symbols): TermLemma {
  const names = new Map<string, Variable>();
  for (const { label, term } of node.parameters) {
    if (label || term.kind !== 'variable' || term.name === '_' || names.has(term.name)) {
      const help = 'say more about them after `where`, as in `where L == [H|T]`';
      malformed('the parameters of a lemma that `shows` are distinct variables', label?.span ?? term.span, help);
    }
    names.set(term.name, freshVariable(term.name));
  }
  const { base, scope } = premises(node, { symbols, names });
  const shows = elaborateClaim(claim.formula, scope);
  return { kind: 'terms', ...base, parameters: [...names.values()], shows, assumed: !node.proof };
}

function derivationLemma(node: LemmaNode, claim: ClaimNode<'reaches'>, symbols: Symbols): DerivationLemma {
  const { text, span } = node.name;
  if (!node.proof) malformed('only a lemma about terms can be assumed', span);
  if (text === 'exec' || symbols.program.rules.some(({ name }) => name === text))
    refuse('duplicate-name', `${text} is already the name of a step`, span);
  const labels = node.parameters.map(
    ({ label, term }) => labelText(label) ?? malformed('this constraint needs a label, as in `k: c(N)`', term.span),
  );
  const heads = elaborateHeads(node.parameters, symbols);
  const { base, scope, further } = premises(node, heads.scope);
  if (further.some(({ name }) => name === '_')) malformed('each further variable of this `where` needs a name', span);

  const reached = new Conjunction({ ...scope, constraintOf: undefined }, 'unknown');
  const kept = new Set<string>();
  const results: Callable[] = [];
  for (const entry of claim.store) {
    const shape = shapeOf(entry);
    const label = shape?.args.length === 0 && labels.includes(shape.name) ? shape.name : undefined;
    if (label === undefined) results.push(storable(entry, reached.term(entry, true), symbols));
    else if (kept.has(label)) malformed(`${label} is kept twice`, entry.span);
    else kept.add(label);
  }
  return {
    kind: 'derivation',
    ...base,
    heads: labels.map((label, position) => ({ label, pattern: heads.patterns[position]!, kept: kept.has(label) })),
    parameters: further,
    results,
    unknowns: reached.unknowns,
    ensures: elaborateCondition(claim.where, reached.scope).condition,
  };
}

export function elaborateLemma(node: LemmaNode, symbols: Symbols): Lemma {
  const { claim } = node;
  return claim.kind === 'shows' ? termLemma(node, claim, symbols) : derivationLemma(node, claim, symbols);
}
