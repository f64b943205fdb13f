// From the syntax of a rule to a rule.

import type { Body, Head, Program, Rule } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { atom, compound, isCallable } from '../../chr/term.js';
import type { Variable } from '../../chr/term.js';
import type { RuleNode } from '../clauses.js';
import { refusal } from '../errors.js';
import { LIMITS, limitExceeded } from '../limits.js';
import { printTerm } from '../../../print/term.js';
import {
  argumentsOf,
  atomOf,
  flatten,
  functorOf,
  nameOf,
  operandsOf,
  printNode,
  subtermsOf,
  toTerm,
} from '../terms.js';
import type { TermNode } from '../tree.js';

export type NotModelled = Program['notModelled'][number];

/** A rule whose name may be missing, or taken. */
export interface WrittenRule extends Omit<Rule, 'name' | 'named'> {
  readonly name?: string;
}

type Variables = Map<string, Variable>;

function conjunction(node: TermNode | undefined, variables: Variables): Body {
  const parts = node ? flatten(node, ',').filter((part) => atomOf(part) !== 'true') : [];
  const goals = parts.map((part) => goalOf(part, variables));
  return goals.length === 1 ? goals[0]! : { kind: 'and', goals };
}

function conditional(arrow: TermNode, otherwise: TermNode | undefined, span: Span, variables: Variables): Body {
  const [condition, then] = argumentsOf(arrow).map((part) => conjunction(part, variables)) as [Body, Body];
  const last: Body = otherwise ? conjunction(otherwise, variables) : { kind: 'call', term: atom('fail'), span };
  return { kind: 'if', condition, then, otherwise: last, span };
}

function goalOf(node: TermNode, variables: Variables): Body {
  const { span } = node;
  const functor = functorOf(node);
  if (functor === '\\+/1') return { kind: 'not', goal: conjunction(argumentsOf(node)[0], variables), span };
  if (functor === '->/2') return conditional(node, undefined, span, variables);
  if (functor === ';/2' || functor === '|/2') {
    const [left, right] = argumentsOf(node) as [TermNode, TermNode];
    if (functorOf(left) === '->/2') return conditional(left, right, span, variables);
    // `(C *-> T ; E)` is no disjunction. It stays one call, as the cut does.
    if (functorOf(left) !== '*->/2')
      return { kind: 'or', left: conjunction(left, variables), right: conjunction(right, variables), span };
  }
  const term = toTerm(node, variables);
  if (term.kind === 'variable') return { kind: 'call', term: compound('call', [term]), span };
  if (!isCallable(term)) throw refusal('malformed-rule', `\`${printTerm(term)}\` is not a goal`, span);
  return { kind: 'call', term, span };
}

function headOf(node: TermNode, removed: boolean, variables: Variables): Head {
  const constraint = operandsOf(node, '#')?.[0] ?? node;
  const term = toTerm(constraint, variables);
  if (isCallable(term)) return { term, removed, span: constraint.span };
  throw refusal('malformed-rule', `a head must be a constraint, and \`${printTerm(term)}\` is none`, constraint.span);
}

/** Reads what follows `#` in the heads. */
function checkIdentifiers(heads: readonly TermNode[], variables: Variables, notModelled: NotModelled[]): void {
  for (const head of heads) {
    const identifier = operandsOf(head, '#')?.[1];
    if (!identifier) continue;
    if (identifier.kind !== 'variable') notModelled.push({ what: `#${printNode(identifier)}`, span: head.span });
    else if (variables.has(identifier.name)) {
      const message = `\`${identifier.name}\` identifies a head, so SWI-Prolog binds it wherever else the rule uses it`;
      throw refusal('unsupported-feature', message, identifier.span);
    }
  }
}

function checkPragmas(pragmas: TermNode, notModelled: NotModelled[]): void {
  for (const pragma of flatten(pragmas, ',')) {
    const what = `pragma ${printNode(pragma)}`;
    // The other pragmas only remove firings. These two can add some, so that no verdict would carry over.
    if (nameOf(pragma) === 'no_history' || nameOf(pragma) === 'history')
      throw refusal('unsupported-feature', `\`${what}\` changes the propagation history`, pragma.span);
    notModelled.push({ what, span: pragma.span });
  }
}

function writtenName(name: TermNode | undefined): string | undefined {
  if (!name || subtermsOf(name).some((part) => part.kind === 'variable')) return undefined;
  if (name.kind === 'constant' && name.value.kind === 'string') return name.value.value;
  return atomOf(name) ?? printNode(name);
}

export function ruleOf(node: RuleNode, span: Span, notModelled: NotModelled[]): WrittenRule {
  const kept = node.kept ? flatten(node.kept, ',') : [];
  const written = node.removed ? [...kept, ...flatten(node.removed, ',')] : kept;
  if (written.length > LIMITS.headsPerRule)
    throw limitExceeded(`this rule has more than ${LIMITS.headsPerRule} heads`, span);
  const variables: Variables = new Map();
  const heads = written.map((head, index) => headOf(head, index >= kept.length, variables));
  const guard = conjunction(node.guard, variables);
  const body = conjunction(node.body, variables);
  checkIdentifiers(written, variables, notModelled);
  if (node.pragmas) checkPragmas(node.pragmas, notModelled);
  return { name: writtenName(node.name), heads, guard, body, span };
}
