// From the syntax of a rule to a rule.

import type { Body, Head, Rule } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { atom, compound, isCallable } from '../../chr/term.js';
import type { Variable } from '../../chr/term.js';
import type { RuleNode } from '../clauses.js';
import { refusal } from '../errors.js';
import { LIMITS, limitExceeded } from '../limits.js';
import { argumentsOf, atomOf, flatten, functorOf, nameOf, operandsOf, subtermsOf, toTerm } from '../terms.js';
import type { TermNode } from '../tree.js';

/** Records what a program uses that is not modelled, which the verdict then lists among its assumptions. */
export interface Notes {
  readonly print: (node: TermNode) => string;
  note(what: string, span: Span): void;
}

/** A rule whose name may be missing, or taken. */
export interface WrittenRule extends Omit<Rule, 'name' | 'named'> {
  readonly name?: string;
}

/** What the parts of one rule share. */
interface RuleScope {
  readonly variables: Map<string, Variable>;
  readonly notes: Notes;
}

function conjunction(node: TermNode | undefined, scope: RuleScope): Body {
  const parts = node ? flatten(node, ',').filter((part) => atomOf(part) !== 'true') : [];
  const goals = parts.map((part) => goalOf(part, scope));
  return goals.length === 1 ? goals[0]! : { kind: 'and', goals };
}

function conditional(arrow: TermNode, otherwise: TermNode | undefined, span: Span, scope: RuleScope): Body {
  const [condition, then] = argumentsOf(arrow).map((part) => conjunction(part, scope)) as [Body, Body];
  const last: Body = otherwise ? conjunction(otherwise, scope) : { kind: 'call', term: atom('fail'), span };
  return { kind: 'if', condition, then, otherwise: last, span };
}

function goalOf(node: TermNode, scope: RuleScope): Body {
  const { span } = node;
  const functor = functorOf(node);
  if (functor === '\\+/1') return { kind: 'not', goal: conjunction(argumentsOf(node)[0], scope), span };
  if (functor === '->/2') return conditional(node, undefined, span, scope);
  if (functor === ';/2' || functor === '|/2') {
    const [left, right] = argumentsOf(node) as [TermNode, TermNode];
    if (functorOf(left) === '->/2') return conditional(left, right, span, scope);
    // `(C *-> T ; E)` is no disjunction. It stays one call, as the cut does.
    if (functorOf(left) !== '*->/2')
      return { kind: 'or', left: conjunction(left, scope), right: conjunction(right, scope), span };
  }
  const term = toTerm(node, scope.variables);
  if (term.kind === 'variable') return { kind: 'call', term: compound('call', [term]), span };
  if (!isCallable(term)) throw refusal('malformed-rule', `\`${scope.notes.print(node)}\` is not a goal`, span);
  return { kind: 'call', term, span };
}

/** The goal that is left at the top once CHR's compiler has dropped each `true` and `fail` that it takes to be idle. */
function withoutConstants(goal: TermNode): TermNode {
  const soleOther = (parts: readonly TermNode[], idle: string): TermNode => {
    const simpler = parts.map(withoutConstants);
    const [kept = simpler[0]!, ...others] = simpler.filter((part) => atomOf(part) !== idle);
    return others.length > 0 ? goal : kept;
  };
  const [functor, [first, second]] = [functorOf(goal), argumentsOf(goal) as [TermNode, TermNode]];
  if (functor === ',/2') return soleOther(flatten(goal, ','), 'true');
  if (functor === ';/2' && functorOf(first) !== '->/2') return soleOther([first, second], 'fail');
  if (![';/2', '->/2', 'once/1'].includes(functor)) return goal;
  const [written, then] = argumentsOf(functor === ';/2' ? first : goal) as [TermNode, TermNode?];
  const condition = withoutConstants(written);
  if (atomOf(condition) === 'true') return withoutConstants(then ?? condition);
  return atomOf(condition) === 'fail' ? withoutConstants(functor === ';/2' ? second : condition) : goal;
}

/** Example: CHR compiles `( true, (C -> T) ; E )` to `( C -> T ; E )`, which does not try `E` where `T` fails. */
function checkDisjunctions(goal: TermNode): void {
  for (const node of subtermsOf(goal)) {
    const [left] = operandsOf(node, ';') ?? [];
    if (!left || functorOf(left) === '->/2' || functorOf(withoutConstants(left)) !== '->/2') continue;
    const message = 'SWI-Prolog drops a `true` or a `fail` here, which makes this disjunction an if-then-else';
    throw refusal('unsupported-feature', message, node.span, 'give the `->` an else branch of its own');
  }
}

function headOf(node: TermNode, removed: boolean, scope: RuleScope): Head {
  const constraint = operandsOf(node, '#')?.[0] ?? node;
  const term = toTerm(constraint, scope.variables);
  if (isCallable(term)) return { term, removed, span: constraint.span };
  const message = `a head must be a constraint, and \`${scope.notes.print(constraint)}\` is none`;
  throw refusal('malformed-rule', message, constraint.span);
}

/** Reads what follows `#` in the heads. */
function checkIdentifiers(heads: readonly TermNode[], { variables, notes }: RuleScope): void {
  for (const head of heads) {
    const identifier = operandsOf(head, '#')?.[1];
    if (!identifier) continue;
    if (identifier.kind !== 'variable') notes.note(`#${notes.print(identifier)}`, head.span);
    else if (variables.has(identifier.name)) {
      const message = `\`${identifier.name}\` identifies a head, so SWI-Prolog binds it wherever else the rule uses it`;
      throw refusal('unsupported-feature', message, identifier.span);
    }
  }
}

function checkPragmas(pragmas: TermNode, notes: Notes): void {
  for (const pragma of flatten(pragmas, ',')) {
    const what = `pragma ${notes.print(pragma)}`;
    // The other pragmas only remove firings. These two can add some, so that no verdict would carry over.
    if (nameOf(pragma) === 'no_history' || nameOf(pragma) === 'history')
      throw refusal('unsupported-feature', `\`${what}\` changes the propagation history`, pragma.span);
    notes.note(what, pragma.span);
  }
}

function writtenName(name: TermNode | undefined, notes: Notes): string | undefined {
  if (!name || subtermsOf(name).some((part) => part.kind === 'variable')) return undefined;
  if (name.kind === 'constant' && name.value.kind === 'string') return name.value.value;
  return atomOf(name) ?? notes.print(name);
}

export function ruleOf(node: RuleNode, span: Span, notes: Notes): WrittenRule {
  const kept = node.kept ? flatten(node.kept, ',') : [];
  const written = node.removed ? [...kept, ...flatten(node.removed, ',')] : kept;
  if (written.length > LIMITS.headsPerRule)
    throw limitExceeded(`this rule has more than ${LIMITS.headsPerRule} heads`, span);
  const scope: RuleScope = { variables: new Map(), notes };
  const heads = written.map((head, index) => headOf(head, index >= kept.length, scope));
  const guard = conjunction(node.guard, scope);
  const body = conjunction(node.body, scope);
  for (const goal of [node.guard, node.body]) if (goal) checkDisjunctions(goal);
  checkIdentifiers(written, scope);
  if (node.pragmas) checkPragmas(node.pragmas, notes);
  return { name: writtenName(node.name, notes), heads, guard, body, span };
}
