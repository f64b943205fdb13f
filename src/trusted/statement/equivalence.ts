import type { Comparison, Equivalence } from '../chr/statement.js';
import { indicatorOf } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { EquivalenceClauseNode, TermNode } from '../syntax/tree.js';
import { collectionOf } from './atoms.js';
import { shapeOf } from './nodes.js';
import { attemptEach, malformed, refuse, repeated } from './problems.js';
import { didYouMean } from '../../print/spelling.js';
import { requireConstraint } from './symbols.js';
import type { Symbols } from './symbols.js';
import { elaborateTerm, storePattern } from './terms.js';

const KEY_FUNCTIONS = ['bag/1', 'set/1', 'value/1', 'eval/1', 'length/1', 'size/1', 'quote/1'];

/** As data, `bags(L)` would silently compare the lists as they stand. */
function refuseMisspeltFunction(key: TermNode, { functions }: Symbols): void {
  const known = [...KEY_FUNCTIONS, ...functions.keys()];
  const shape = shapeOf(key);
  if (!shape || shape.args.length === 0 || shape.name.length < 4 || known.includes(shape.indicator)) return;
  const help = didYouMean(shape.indicator, known);
  if (help)
    refuse(
      'unknown-name',
      `there is no function ${shape.indicator}`,
      key.span,
      `${help} If it is data, write \`quote(...)\``,
    );
}

function comparisonOf(node: EquivalenceClauseNode & { kind: 'compare' }, symbols: Symbols): Comparison {
  const names = new Map<string, Term>();
  const pattern = storePattern(node.pattern, names, symbols);
  requireConstraint(symbols.program, indicatorOf(pattern), node.pattern.span);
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
    requireConstraint(symbols.program, indicator, span);
    if (comparisons.has(indicator)) malformed(`${indicator} is both compared and ignored`, span);
    return indicator;
  });
  return { comparisons, ignored: new Set(ignored), ignoresHistory: nodes.some(({ kind }) => kind === 'ignoreHistory') };
}
