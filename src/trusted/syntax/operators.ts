// Operator precedence: turns a run of operands and operators into one term, as SWI-Prolog's reader does.

import type { Span } from '../chr/span.js';
import { CONS, atom } from '../chr/term.js';
import type { Dialect, Operator } from './dialect.js';
import { refusal, syntaxError } from './errors.js';
import { LIMITS, nestedTooDeeply } from './limits.js';
import { printAtom } from './names.js';
import type { TermNode } from './tree.js';

export interface Operand {
  readonly node: TermNode;
  readonly priority: number;
  /** How deeply it is nested. The tail of a list or a conjunction adds nothing, since walks loop over those. */
  readonly depth: number;
  /** The text of the operand, with any parentheses around it. */
  readonly extent: Span;
}

export const leaf = (node: TermNode): Operand => ({ node, priority: 0, depth: 0, extent: node.span });

export const atomAt = (name: string, span: Span): Operand => leaf({ kind: 'constant', value: atom(name), span });

export function apply(name: string, operands: readonly Operand[], span: Span, priority = 0): Operand {
  const isChain = operands.length === 2 && (name === CONS || name === ',');
  const args = operands.map(({ node }) => node);
  const depths = operands.map(({ depth }, index) => (isChain && index === 1 ? depth : depth + 1));
  const depth = depths.reduce((a, b) => Math.max(a, b), 0);
  if (depth > LIMITS.nesting) throw nestedTooDeeply(span);
  return { node: { kind: 'compound', name, args, span }, priority, depth, extent: span };
}

interface Pending {
  readonly name: string;
  readonly operator: Operator;
  readonly span: Span;
}

export class OperatorStack {
  /** Whether the last thing pushed completes an operand, so that an infix or postfix operator may come next. */
  hasOperand = false;
  private readonly operands: Operand[] = [];
  private readonly pending: Pending[] = [];

  constructor(private readonly dialect: Dialect) {}

  pushOperand(operand: Operand): void {
    this.operands.push(operand);
    this.hasOperand = true;
  }

  pushPrefix(name: string, operator: Operator, span: Span): void {
    this.pending.push({ name, operator, span });
  }

  /** Pushes an infix or postfix operator, unless there is nothing for its left operand. */
  pushAfterOperand(name: string, operator: Operator, span: Span): boolean {
    this.settle(operator.left);
    if (!this.hasOperand) return false;
    this.reduce(operator.priority);
    const rival = this.pending.at(-1);
    if (rival && rival.operator.priority <= operator.left) {
      const message = `versions of SWI-Prolog differ on how \`${printAtom(rival.name)}\` groups with \`${printAtom(name)}\``;
      throw refusal('unsupported-feature', message, span, 'add parentheses');
    }
    this.hasOperand = operator.right < 0;
    if (this.hasOperand) this.operands.push(this.build({ name, operator, span }));
    else this.pending.push({ name, operator, span });
    return true;
  }

  /** The whole term, or nothing if an operand is missing. */
  finish(): Operand | undefined {
    this.settle(Infinity);
    if (!this.hasOperand) return undefined;
    this.reduce(Infinity);
    return this.operands[0];
  }

  /** An operator that gets no right operand is an atom after all, or else the postfix operator of that name. */
  private settle(priority: number): void {
    const last = this.hasOperand ? undefined : this.pending.at(-1);
    if (!last) return;
    const postfix = this.dialect.postfix.get(last.name);
    if (last.operator.left < 0) {
      if (priority <= last.operator.priority) return;
      this.pending.pop();
      this.pushOperand(atomAt(last.name, last.span));
    } else if (postfix && postfix.priority < priority) {
      this.pending.pop();
      this.pushOperand(this.build({ ...last, operator: postfix }));
    }
  }

  /** Applies each operator whose right operand cannot hold one of that priority. */
  private reduce(priority: number): void {
    while ((this.pending.at(-1)?.operator.right ?? Infinity) < priority)
      this.operands.push(this.build(this.pending.pop()!));
  }

  private build({ name, operator, span }: Pending): Operand {
    const right = operator.right < 0 ? undefined : this.operands.pop()!;
    const left = operator.left < 0 ? undefined : this.operands.pop()!;
    if ((left && left.priority > operator.left) || (right && right.priority > operator.right)) {
      const help = 'add parentheses, or look for a missing `.` before it';
      throw syntaxError(`operator priority clash at \`${printAtom(name)}\``, span, help);
    }
    const whole = { source: span.source, start: (left?.extent ?? span).start, end: (right?.extent ?? span).end };
    return apply(name, left && right ? [left, right] : [(left ?? right)!], whole, operator.priority);
  }
}
