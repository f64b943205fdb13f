// The variables of one conjunction: those that it knows, those that it brings in, and its unknowns.

import { hole } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { matchCondition } from '../chr/pattern.js';
import { freshVariable } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
import type { Bindings } from '../chr/unify.js';
import type { TermNode } from '../syntax/tree.js';
import type { VariableNode } from './nodes.js';
import { malformed, refuse } from './problems.js';
import type { Scope } from './symbols.js';
import { buildTerm, refuseSpent, refuseUnbound } from './terms.js';

/** A variable that no `==` or `is` brings in is `refused`, or `unknown` ("some term"). `negated` allows only `_`. */
export type NewVariables = 'refused' | 'unknown' | 'negated';

export class Conjunction {
  readonly names: Map<string, Term>;
  readonly spent: Set<string>;
  readonly unknowns: Variable[] = [];
  /** The scope so far. It grows as the conjunction is read. */
  readonly scope: Scope;

  constructor(
    outer: Scope,
    readonly newVariables: NewVariables,
  ) {
    this.names = new Map(outer.names);
    this.spent = new Set(outer.spent);
    this.scope = { ...outer, names: this.names, spent: this.spent };
  }

  /** Records that an inner conjunction has ended, and its own names with it. */
  close(inner: Conjunction): void {
    for (const name of [...inner.names.keys(), ...inner.spent]) if (!this.names.has(name)) this.spent.add(name);
  }

  variable(node: VariableNode): Term {
    const { name, span } = node;
    const term = this.names.get(name);
    if (term) return term;
    if (this.newVariables === 'refused') refuseUnbound(node, this.scope);
    refuseSpent(node, this.spent);
    if (this.newVariables === 'negated' && name !== '_') {
      const help = 'bring it in before the `\\+`, or write `_` for "no term at all"';
      refuse('unbound-variable', `${name} first occurs inside \`\\+\``, span, help);
    }
    const unknown = freshVariable(name);
    this.unknowns.push(unknown);
    if (name !== '_') this.names.set(name, unknown);
    return unknown;
  }

  term(node: TermNode, quoted = false): Term {
    return buildTerm(node, (variable) => this.variable(variable), this.scope, quoted);
  }

  /** The two sides of `=` or `\=`, where each `_` is a hole. */
  withHoles(nodes: readonly TermNode[]): Term[] {
    let holes = 0;
    const lookup = (variable: VariableNode, insideCall: boolean): Term => {
      if (variable.name !== '_') return this.variable(variable);
      return insideCall ? refuseInCall(variable) : hole(holes++);
    };
    return nodes.map((node) => buildTerm(node, lookup, this.scope));
  }

  /** The occurrences, outside calls, of `_` and of names that have no term yet. */
  openIn(node: TermNode): VariableNode[] {
    const found: VariableNode[] = [];
    const lookup = (variable: VariableNode, insideCall: boolean): Term => {
      if (!insideCall) found.push(variable);
      else if (variable.name === '_') refuseInCall(variable);
      else this.variable(variable);
      return hole(0);
    };
    buildTerm(node, lookup, this.scope);
    return found.filter(({ name }) => !this.names.has(name));
  }

  /** The condition under which the subject fits the node. Each new name there now stands for the part that it meets. */
  match(node: TermNode, subject: Term): Formula {
    for (const variable of this.openIn(node)) refuseSpent(variable, this.spent);
    const open = new Set<number>();
    const named = new Map<string, Variable>();
    const lookup = ({ name }: VariableNode): Term => {
      const earlier = this.names.get(name) ?? named.get(name);
      if (earlier) return earlier;
      const variable = freshVariable(name);
      open.add(variable.id);
      if (name !== '_') named.set(name, variable);
      return variable;
    };
    const bindings: Bindings = new Map();
    const condition = matchCondition(buildTerm(node, lookup, this.scope), subject, bindings, ({ id }) => open.has(id));
    for (const [name, { id }] of named) this.names.set(name, bindings.get(id)!);
    return condition;
  }
}

function refuseInCall({ span }: VariableNode): never {
  malformed('`_` cannot stand inside a function call here', span, 'if the symbol is data, put `quote(...)` around it');
}
