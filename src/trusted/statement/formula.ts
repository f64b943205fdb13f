// Turns formula nodes into formulas. Every function here throws a `DiagnosticError` on input that has no meaning.

import { BUILTINS } from '../chr/builtins.js';
import { TRUE, all, and, any, identical, not, some } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { afterUnifying } from '../chr/functions.js';
import { argsOf, freshVariable, indicatorOf, someOpaque } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
import type { FormulaNode, Name, TermNode } from '../syntax/tree.js';
import { elaborateAtom } from './atoms.js';
import { Conjunction } from './conjunction.js';
import { labelled, withLabels } from './labels.js';
import { argsIf } from './nodes.js';
import type { VariableNode } from './nodes.js';
import { malformed } from './problems.js';
import { isPendingBuiltin, propagationNamed } from './symbols.js';
import type { Scope } from './symbols.js';
import { buildTerm, refuseSpent, storable } from './terms.js';

export type { Scope } from './symbols.js';
export { elaborateConstraint, elaborateTerm } from './terms.js';

type NodeOf<Kind extends FormulaNode['kind']> = Extract<FormulaNode, { kind: Kind }>;

/** What the place of a formula allows. */
interface Place {
  /** Gives each `exists` its id. Absent where none may stand. */
  readonly nextId?: () => number;
  readonly insideAfter?: boolean;
}

export interface Elaborated {
  readonly formula: Formula;
  /** The scope after the formula. */
  readonly names: ReadonlyMap<string, Term>;
  readonly spent: ReadonlySet<string>;
  /** The variables that stand for "some term". They are free in `formula`. */
  readonly unknowns: readonly Variable[];
}

/** With `existential`, a new variable stands for some term. With `firstId`, the formula may hold `exists`. */
export function elaborateFormula(
  node: FormulaNode,
  scope: Scope,
  { existential = false, firstId }: { existential?: boolean; firstId?: number } = {},
): Elaborated {
  const here = new Conjunction(scope, existential ? 'unknown' : 'refused');
  let id = firstId ?? 0;
  const formula = elaborate(node, here, firstId === undefined ? {} : { nextId: () => id++ });
  return { formula, names: here.names, spent: here.spent, unknowns: here.unknowns };
}

/** A `where` that may be absent, and the scope for what it governs. */
export function elaborateCondition(node: FormulaNode | undefined, scope: Scope): { condition: Formula; scope: Scope } {
  if (!node) return { condition: TRUE, scope };
  const { formula, names, spent } = elaborateFormula(node, scope);
  return { condition: formula, scope: { ...scope, names, spent } };
}

/** A formula that is closed over its unknowns. */
export function elaborateClaim(node: FormulaNode, scope: Scope): Formula {
  const { formula, unknowns } = elaborateFormula(node, scope, { existential: true });
  return some(unknowns, formula);
}

/** Reads the connectives of a formula that was parsed as a Prolog term. */
export function formulaOfTerm(term: TermNode): FormulaNode {
  const { span } = term;
  const negated = argsIf(term, '\\+/1');
  if (negated) return { kind: 'not', body: formulaOfTerm(negated[0]!), span };
  const connective = argsIf(term, ',/2') ? ',/2' : ';/2';
  const parts: TermNode[] = [];
  for (let args; (args = argsIf(term, connective)); term = args[1]!) parts.push(args[0]!);
  if (parts.length === 0) return { kind: 'goal', term, span };
  return { kind: connective === ',/2' ? 'and' : 'or', parts: [...parts, term].map(formulaOfTerm), span };
}

function elaborate(node: FormulaNode, here: Conjunction, place: Place): Formula {
  switch (node.kind) {
    case 'goal': {
      const connected = formulaOfTerm(node.term);
      return connected.kind === 'goal' ? elaborateAtom(node.term, here) : elaborate(connected, here, place);
    }
    case 'and':
      return all(node.parts.map((part) => elaborate(part, here, place)));
    case 'or': {
      const branches = node.parts.map(() => new Conjunction(here.scope, here.newVariables));
      return any(node.parts.map((part, index) => enclosed(part, branches[index]!, here, place)));
    }
    case 'not': {
      const inner = new Conjunction(here.scope, here.newVariables === 'refused' ? 'refused' : 'negated');
      return not(enclosed(node.body, inner, here, { ...place, nextId: undefined }));
    }
    case 'fired':
      return fired(node, here.scope);
    case 'exists':
      return exists(node, here, place);
    case 'after':
      return after(node, here, place);
  }
}

function enclosed(node: FormulaNode, inner: Conjunction, outer: Conjunction, place: Place): Formula {
  const formula = elaborate(node, inner, place);
  outer.close(inner);
  return some(inner.unknowns, formula);
}

function fired({ rule: name, labels, span }: NodeOf<'fired'>, scope: Scope): Formula {
  const rule = propagationNamed(name, scope.symbols);
  if (labels.length !== rule.heads.length)
    malformed(`${rule.name} needs a label for each head: ${rule.heads.length}, not ${labels.length}`, span);
  const ids: number[] = [];
  labels.forEach((label, position) => {
    if (label.text === '_') malformed('a record names all of its constraints, so `_` cannot stand here', label.span);
    const { id, term } = labelled(label, scope);
    const [found, wanted] = [indicatorOf(term), indicatorOf(rule.heads[position]!.term)];
    if (found !== wanted)
      malformed(`${label.text} is a ${found}, but head ${position + 1} of ${rule.name} is a ${wanted}`, label.span);
    if (ids.includes(id)) malformed(`${label.text} cannot fill two heads of ${rule.name}`, label.span);
    ids.push(id);
  });
  return { kind: 'fired', rule: rule.name, ids };
}

function exists({ head, where, span }: NodeOf<'exists'>, here: Conjunction, place: Place): Formula {
  if (!place.nextId) malformed('`exists` may only stand after the `=>` of a `forall`, outside `\\+` and `after`', span);
  const id = place.nextId();
  const names = new Map(here.names);
  const variables: Variable[] = [];
  const equations: Formula[] = [];
  const lookup = (node: VariableNode): Term => {
    const earlier = names.get(node.name);
    if (earlier && !someOpaque(earlier, ({ kind }) => kind === 'call')) return earlier;
    const variable = freshVariable(node.name);
    variables.push(variable);
    // A pattern holds no calls, so a name that stands for one becomes a condition.
    if (earlier) equations.push(identical(variable, earlier));
    else refuseSpent(node, here.spent);
    if (!earlier && node.name !== '_') names.set(node.name, variable);
    return variable;
  };
  const pattern = storable(head.term, buildTerm(head.term, lookup), here.scope.symbols);
  const inner = new Conjunction(
    withLabels({ ...here.scope, names }, [{ label: head.label, id, term: pattern }]),
    'refused',
  );
  const condition = where ? elaborate(where, inner, place) : TRUE;
  here.close(inner);
  return { kind: 'stored', id, variables, pattern, where: and(...equations, condition) };
}

function refuseCount(label: Name): never {
  malformed('a count cannot stand inside `after`', label.span);
}

function after({ body, label, span }: NodeOf<'after'>, here: Conjunction, place: Place): Formula {
  if (place.insideAfter) malformed('one `after` cannot stand inside another', span);
  const { scope } = here;
  const { term } = labelled(label, scope);
  const indicator = indicatorOf(term);
  if (!isPendingBuiltin(scope.symbols.program, indicator))
    malformed(`\`after\` needs a built-in, and ${label.text} is a ${indicator}`, label.span);
  const { outcome, unifies } = BUILTINS.get(indicator)!;
  const sides = unifies?.(...argsOf(term));
  const names = new Map([...here.names].map(([name, value]) => [name, sides ? afterUnifying(...sides, value) : value]));
  const countOf = scope.countOf && (() => refuseCount(label));
  const inner = new Conjunction({ ...scope, names, countOf }, here.newVariables);
  const formula = elaborate(body, inner, { insideAfter: true });
  for (const [name, value] of inner.names) if (!here.names.has(name)) here.names.set(name, value);
  here.unknowns.push(...inner.unknowns);
  here.close(inner);
  return and(outcome(...argsOf(term)).succeeds, formula);
}
