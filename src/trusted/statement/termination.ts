import { TRUE } from '../chr/formula.js';
import type { Measure, Rank, Summand, Termination } from '../chr/statement.js';
import { argsOf, indicatorOf, integer, variablesOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { ItemOf, TermNode } from '../syntax/tree.js';
import { elaborateCondition, formulaOfTerm } from './formula.js';
import { linearOf } from './linear.js';
import { argsIf } from './nodes.js';
import { attemptEach, malformed, repeated } from './problems.js';
import { requireConstraint } from './symbols.js';
import type { Symbols } from './symbols.js';
import { elaborateExpression, storePattern } from './terms.js';

function summandOf(coefficient: bigint, node: TermNode, symbols: Symbols): Summand {
  const names = new Map<string, Term>();
  const counted = argsIf(node, 'count/1')?.[0];
  if (counted) return { coefficient, pattern: storePattern(counted, names, symbols), where: TRUE, weight: integer(1) };
  const [weight, range] =
    argsIf(argsIf(node, 'sum/1')![0]!, 'for/2') ?? malformed('a sum is written `sum(E for PATTERN)`', node.span);
  const [head, where] = argsIf(range!, 'where/2') ?? [range];
  const pattern = storePattern(head!, names, symbols);
  const { condition, scope } = elaborateCondition(where && formulaOfTerm(where), { symbols, names });
  return { coefficient, pattern, where: condition, weight: elaborateExpression(weight!, scope) };
}

function measureOf(node: TermNode, symbols: Symbols): Measure {
  const { constant, parts } = linearOf(
    node,
    ['count/1', 'sum/1'],
    'an integer, `count(PATTERN)` or `sum(E for PATTERN)`',
  );
  return { constant, summands: parts.map((part) => summandOf(part.coefficient, part.node, symbols)), span: node.span };
}

function rankOf(node: ItemOf<'rank'>['ranks'][number], symbols: Symbols): Rank {
  const names = new Map<string, Term>();
  const args: Term[] = [];
  const general = (written: TermNode, fault: string, help: string): Callable => {
    const pattern = storePattern(written, names, symbols);
    requireConstraint(symbols, indicatorOf(pattern), written.span);
    args.push(...argsOf(pattern));
    if (args.some(({ kind }) => kind !== 'variable') || variablesOf(args).length < args.length)
      malformed(fault, written.span, help);
    return pattern;
  };
  const pattern = general(
    node.pattern,
    'the arguments of a ranked constraint are distinct variables',
    'a function can tell cases apart',
  );
  const bounds = node.bounds.map((bound) =>
    general(bound, 'the arguments of a bound are new variables', 'a rank reads the only constraint of that predicate'),
  );
  const rank = argsIf(node.rank, 'top/0') ? 'top' : elaborateExpression(node.rank, { symbols, names });
  const { end } = (node.bounds.at(-1) ?? node.rank).span;
  return { pattern, bounds, rank, span: { ...node.pattern.span, end } };
}

export function elaborateTermination(
  item: ItemOf<'measures' | 'rank' | 'assumeTerminates'>,
  symbols: Symbols,
  diagnostics: Diagnostic[],
): Termination {
  const { span } = item;
  if (item.kind === 'assumeTerminates') return { kind: 'assumed', span };
  if (item.kind === 'measures')
    return {
      kind: 'measures',
      measures: attemptEach(diagnostics, item.measures, (node) => measureOf(node, symbols)),
      span,
    };
  const ranks = new Map<string, Rank>();
  attemptEach(diagnostics, item.ranks, (node) => {
    const rank = rankOf(node, symbols);
    const indicator = indicatorOf(rank.pattern);
    const first = ranks.get(indicator);
    if (first) repeated('malformed-statement', `${indicator} has two ranks`, rank.span, first.span);
    ranks.set(indicator, rank);
  });
  return { kind: 'rank', ranks, span };
}
