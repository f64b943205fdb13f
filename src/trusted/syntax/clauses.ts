// Tells rules, directives and Prolog clauses apart, by grammar/clause.ne.

import type { Span } from '../chr/span.js';
import { unqualified } from './program/directives.js';
import { refusal, syntaxError } from './errors.js';
import clauseGrammar from './generated/clause.js';
import { Grammar } from './grammar.js';
import type { Terminal } from './grammar.js';
import { argumentsOf, elementsOf, functorOf, nameOf, operandsOf } from './terms.js';
import type { TermNode } from './tree.js';

export interface RuleNode {
  readonly kind: 'rule';
  readonly name?: TermNode;
  readonly kept?: TermNode;
  readonly removed?: TermNode;
  readonly guard?: TermNode;
  readonly body: TermNode;
  readonly pragmas?: TermNode;
}

export interface PrologClauseNode {
  readonly kind: 'clause' | 'grammarRule';
  readonly head: TermNode;
  readonly body?: TermNode;
}

export type ClauseNode = RuleNode | PrologClauseNode | { readonly kind: 'directive'; readonly goal: TermNode };

/** The operators of a rule, from the outermost in, as SWI-Prolog's CHR compiler takes them apart. */
const RULE_LEVELS: ReadonlyMap<string, number> = new Map([
  ['@/2', 1],
  ['pragma/2', 2],
  ['<=>/2', 3],
  ['==>/2', 3],
  ['\\/2', 4],
  ['|/2', 4],
]);

const NECKS: ReadonlySet<string> = new Set([':-/1', '?-/1', ':-/2', '=>/2', '-->/2']);

export const looksLikeRule = (node: TermNode): boolean => RULE_LEVELS.has(functorOf(node));

/** Flattens `n @ (h <=> b)` to `%term @ %term <=> %term`. An operator out of the order of levels stays in its term. */
function outline(node: TermNode, outerLevel: number, terminals: Terminal[]): Terminal[] {
  const functor = functorOf(node);
  const level = outerLevel === 0 && NECKS.has(functor) ? Infinity : (RULE_LEVELS.get(functor) ?? 0);
  if (level <= outerLevel) {
    terminals.push({ name: '%term', value: node, span: node.span });
    return terminals;
  }
  const operands = argumentsOf(node);
  if (operands.length === 2) outline(operands[0]!, level, terminals);
  terminals.push({ name: nameOf(node)!, span: node.span });
  return outline(operands[operands.length - 1]!, level, terminals);
}

export const malformedRule = (message: string, span: Span): Error =>
  refusal('malformed-rule', message, span, 'a rule is `Name @ Kept \\ Removed <=> Guard | Body` or `Heads ==> Body`');

function complaint(found: Terminal | undefined, expected: ReadonlySet<string>): string {
  if (found?.name === '==>' && expected.has('<=>')) return 'a rule with `\\` removes heads, so its arrow is `<=>`';
  if (!found || found.name === 'pragma') return 'this rule has no `<=>` or `==>`';
  return `\`${found.name}\` cannot stand here in a rule`;
}

const grammar = new Grammar<ClauseNode>(clauseGrammar);

export function classify(clause: TermNode): ClauseNode {
  const terminals = outline(clause, 0, []);
  let index = 0;
  const stuck = (expected: ReadonlySet<string>): Error =>
    malformedRule(complaint(terminals[index], expected), (terminals[index] ?? clause).span);
  const next = (expected: ReadonlySet<string>): Terminal | undefined => {
    if (index < terminals.length && !expected.has(terminals[index]!.name)) throw stuck(expected);
    return terminals[index++];
  };
  return grammar.parse({ next, stuck });
}

/** The predicate that a Prolog clause defines, whether it names a module, and all that it may call. */
export function definitionOf(clause: PrologClauseNode): { indicator: string; isQualified: boolean; goals: TermNode[] } {
  // After a comma comes a grammar rule's pushback, or the guard of a `=>` clause.
  const [written, guard] = (clause.body && operandsOf(clause.head, ',')) ?? [clause.head];
  const [inner, innerBody] = operandsOf(unqualified(written), ':-') ?? [written];
  const head = unqualified(inner);
  if (looksLikeRule(head) || functorOf(head) === ',/2' || elementsOf(head).some(looksLikeRule))
    throw malformedRule('this looks like a rule, but SWI-Prolog would take it for a Prolog clause', head.span);
  if (nameOf(head) === undefined) throw syntaxError('expected a rule, a clause or a directive', head.span);
  const arity = argumentsOf(head).length + (clause.kind === 'grammarRule' ? 2 : 0);
  const goals = [guard, innerBody, clause.body].filter((goal) => goal !== undefined);
  return { indicator: `${nameOf(head)}/${arity}`, isQualified: head !== written, goals };
}
