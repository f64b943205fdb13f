import { isPropagation } from '../chr/program.js';
import type { Comparison, Equivalence } from '../chr/statement.js';
import { indicatorOf } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { EquivalenceClauseNode, TermNode } from '../syntax/tree.js';
import { collectionOf } from './atoms.js';
import { directionsOf } from './equations.js';
import { shapeOf } from './nodes.js';
import { attemptEach, malformed, refuse, repeated } from './problems.js';
import { propagationNamed, requireConstraint } from './symbols.js';
import type { Symbols } from './symbols.js';
import { elaborateTerm, storePattern } from './terms.js';

function refuseMisspeltFunction(key: TermNode, symbols: Symbols): void {
  const shape = shapeOf(key);
  const help = shape && symbols.adviser.misspeltKey(shape.name, shape.args.length, symbols);
  if (help) refuse('unknown-name', `there is no function ${shape.indicator}`, key.span, help);
}

function comparisonOf(node: EquivalenceClauseNode & { kind: 'compare' }, symbols: Symbols): Comparison {
  const names = new Map<string, Term>();
  const pattern = storePattern(node.pattern, names, symbols);
  requireConstraint(symbols, indicatorOf(pattern), node.pattern.span);
  const keys = node.keys.map((key): Comparison['keys'][number] => {
    const collection = collectionOf(key);
    if (!collection) refuseMisspeltFunction(key, symbols);
    return { test: collection?.test ?? 'identical', term: elaborateTerm(collection?.items ?? key, { symbols, names }) };
  });
  return { pattern, keys, span: node.span };
}

export function elaborateEquivalence(
  nodes: readonly EquivalenceClauseNode[],
  symbols: Symbols,
  diagnostics: Diagnostic[],
): Equivalence | undefined {
  if (nodes.length === 0) return undefined;
  const comparisons = new Map<string, Comparison>();
  attemptEach(diagnostics, nodes, (node) => {
    if (node.kind !== 'compare') return;
    const comparison = comparisonOf(node, symbols);
    const indicator = indicatorOf(comparison.pattern);
    const first = comparisons.get(indicator);
    if (first) repeated('malformed-statement', `${indicator} has two \`compare\` clauses`, node.span, first.span);
    comparisons.set(indicator, comparison);
  });
  const listed = nodes.flatMap((node) => (node.kind === 'ignore' ? node.indicators : []));
  const ignored = attemptEach(diagnostics, listed, ({ name, arity, span }) => {
    const indicator = `${name}/${arity}`;
    requireConstraint(symbols, indicator, span);
    if (comparisons.has(indicator)) malformed(`${indicator} is both compared and ignored`, span);
    return indicator;
  });
  const taken = new Set([
    'exec',
    'equivalent',
    ...symbols.program.rules.map(({ name }) => name),
    ...symbols.lemmas.keys(),
  ]);
  const written = nodes.filter((node) => node.kind === 'equate');
  const equations = attemptEach(diagnostics, written, (node) => {
    const directions = directionsOf(node, symbols);
    for (const { name } of directions) {
      if (taken.has(name)) refuse('duplicate-name', `${name} is already the name of a step`, node.name.span);
      taken.add(name);
    }
    return directions;
  }).flat();
  const histories = nodes.filter((node) => node.kind === 'ignoreHistory');
  const unrecorded = attemptEach(diagnostics, histories, ({ rules }) =>
    rules ? rules.map((name) => propagationNamed(name, symbols)) : symbols.program.rules.filter(isPropagation),
  ).flat();
  const ignoredHistory = histories.length > 0 ? new Set(unrecorded.map(({ name }) => name)) : undefined;
  return { comparisons, ignored: new Set(ignored), ignoredHistory, equations };
}
