import { TRUE } from '../chr/formula.js';
import { addTo } from '../chr/maps.js';
import type { Span } from '../chr/span.js';
import type { Count, CountClause, ForallClause, Invariant, InvariantClause } from '../chr/statement.js';
import { freshVariable, indicatorOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { areVariants } from '../chr/unify.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { FormulaNode, InvariantClauseNode } from '../syntax/tree.js';
import { COMPARISONS } from './evaluables.js';
import { elaborateCondition, elaborateFormula } from './formula.js';
import { elaborateHeads, labelText } from './labels.js';
import { linearOf } from './linear.js';
import { shapeOf } from './nodes.js';
import { attemptEach, malformed, repeated } from './problems.js';
import { requireStorable } from './symbols.js';
import type { Scope, Symbols } from './symbols.js';
import { elaborateTerm } from './terms.js';

type ClauseNode<Kind> = Extract<InvariantClauseNode, { kind: Kind }>;

function forallClause(node: ClauseNode<'forall'>, name: string, symbols: Symbols): ForallClause {
  const { patterns, scope } = elaborateHeads(node.heads, symbols);
  const where = elaborateCondition(node.where, scope);
  const { formula } = elaborateFormula(node.then, where.scope, { firstId: patterns.length });
  const heads = patterns.map((pattern, position) => ({ label: labelText(node.heads[position]!.label), pattern }));
  return { kind: 'forall', name, heads, where: where.condition, then: formula, span: node.span };
}

function acyclicClause(node: ClauseNode<'acyclic'>, name: string, symbols: Symbols): ForallClause {
  const { patterns, scope } = elaborateHeads([{ term: node.pattern }], symbols);
  const acyclic = { from: elaborateTerm(node.from, scope), to: elaborateTerm(node.to, scope) };
  return {
    kind: 'forall',
    name,
    heads: [{ pattern: patterns[0]! }],
    where: TRUE,
    then: TRUE,
    acyclic,
    span: node.span,
  };
}

function requireComparisons(node: FormulaNode): void {
  if (node.kind === 'and' || node.kind === 'or') return node.parts.forEach(requireComparisons);
  if (node.kind === 'not') return requireComparisons(node.body);
  const shape = node.kind === 'goal' ? shapeOf(node.term) : undefined;
  if (!shape || !(COMPARISONS.has(shape.indicator) || ['true/0', 'false/0'].includes(shape.indicator))) {
    const help = 'compare with `=:=`, `=\\=`, `<`, `=<`, `>` or `>=`, or start the clause with `forall`';
    malformed('a clause without `forall` compares counts', node.span, help);
  }
  for (const side of shape.args) linearOf(side, ['count/1'], 'an integer or `count(PATTERN)`');
}

/** The variable for each counted pattern. Each new one is added to `counts`. */
function counter(counts: Count[], { adviser }: Symbols): (pattern: Callable) => Term {
  const byIndicator = new Map<string, Count[]>();
  return (pattern) => {
    const earlier = byIndicator.get(indicatorOf(pattern))?.find((count) => areVariants(count.pattern, pattern));
    if (earlier) return earlier.variable;
    const count = { variable: freshVariable(`count(${adviser.printTerm(pattern)})`), pattern };
    counts.push(count);
    addTo(byIndicator, indicatorOf(pattern), count);
    return count.variable;
  };
}

function countClause(
  node: ClauseNode<'count'>,
  name: string,
  symbols: Symbols,
  countOf: Scope['countOf'],
): CountClause {
  requireComparisons(node.formula);
  const { formula } = elaborateFormula(node.formula, { symbols, names: new Map(), countOf });
  return { kind: 'count', name, formula, span: node.span };
}

/** `declared` gives the clauses for the program's modes and types. */
export function elaborateInvariant(
  nodes: readonly InvariantClauseNode[],
  symbols: Symbols,
  declared: (name: string, span: Span) => ForallClause[],
  diagnostics: Diagnostic[],
): Invariant {
  const written = new Set(nodes.map(({ name }) => name?.text));
  const named = new Map<string, Span>();
  const counts: Count[] = [];
  const countOf = counter(counts, symbols);
  let only: Invariant['only'];

  const nameOf = ({ name }: InvariantClauseNode, index: number): string => {
    if (!name) {
      let made = `clause ${index + 1}`;
      while (written.has(made)) made = `(${made})`;
      return made;
    }
    const first = named.get(name.text);
    if (first) repeated('duplicate-name', `two clauses are called ${name.text}`, name.span, first);
    named.set(name.text, name.span);
    return name.text;
  };

  const clauses = attemptEach(diagnostics, nodes, (node, index): InvariantClause[] => {
    const name = nameOf(node, index);
    if (node.kind === 'forall') return [forallClause(node, name, symbols)];
    if (node.kind === 'acyclic') return [acyclicClause(node, name, symbols)];
    if (node.kind === 'count') return [countClause(node, name, symbols, countOf)];
    if (node.kind === 'declared') return declared(name, node.span);
    if (only) repeated('malformed-statement', 'an invariant has only one `only`', node.span, only.span);
    const indicators = attemptEach(diagnostics, node.indicators, (listed) => {
      const indicator = `${listed.name}/${listed.arity}`;
      requireStorable(symbols, indicator, listed.span);
      return indicator;
    });
    only = { indicators: new Set(indicators), span: node.span };
    return [];
  }).flat();
  return { ...(only && { only }), counts, clauses };
}
