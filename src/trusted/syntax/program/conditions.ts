// Conditional compilation. A condition is true, false, or undefined where only running it would tell.

import type { Span } from '../../chr/span.js';
import { libraryOf } from './directives.js';
import { syntaxError } from '../errors.js';
import { operatorsOfLibrary } from './libraries.js';
import { argumentsOf, atomOf, flatten, functorOf, operandsOf } from '../terms.js';
import type { TermNode } from '../tree.js';

type Truth = boolean | undefined;

const not = (a: Truth): Truth => (a === undefined ? a : !a);
const and = (a: Truth, b: Truth): Truth => (b === false ? b : a && b);
const or = (a: Truth, b: Truth): Truth => not(and(not(a), not(b)));

const KNOWN_FLAGS: ReadonlyMap<string | undefined, string> = new Map([
  ['dialect', 'swi'],
  ['bounded', 'false'],
]);

/** Goals are taken from left to right. After one that is not known, nothing is: it might cut or throw. */
function decide(goal: TermNode): Truth {
  const [first, second] = argumentsOf(goal) as [TermNode, TermNode];
  switch (functorOf(goal)) {
    case 'true/0':
      return true;
    case 'fail/0':
    case 'false/0':
      return false;
    case '\\+/1':
      return not(decide(first));
    case ',/2':
      return flatten(goal, ',').reduce<Truth>((sofar, part) => sofar && decide(part), true);
    case ';/2': {
      const left = decide(first);
      return left === false ? decide(second) : left;
    }
    case 'catch/3':
      return decide(first);
    case 'exists_source/1':
      return operatorsOfLibrary(libraryOf(first) ?? '') && true;
    case 'current_prolog_flag/2': {
      const [actual, asked] = [KNOWN_FLAGS.get(atomOf(first)), atomOf(second)];
      return actual === undefined || asked === undefined ? undefined : actual === asked;
    }
    default:
      return operandsOf(goal, '==')?.every(atomOf) ? atomOf(first) === atomOf(second) : undefined;
  }
}

interface Block {
  /** Whether the text around the block is read. */
  readonly outer: Truth;
  /** Whether the current branch or an earlier one is taken. */
  readonly taken: Truth;
  readonly span: Span;
}

export class Conditions {
  /** Whether SWI-Prolog reads the text at this point. */
  reading: Truth = true;
  private readonly blocks: Block[] = [];

  /** The innermost `:- if` that has not ended. */
  get open(): Span | undefined {
    return this.blocks.at(-1)?.span;
  }

  /** Follows `if`, `elif`, `else` or `endif`, and says whether the directive was one of them. */
  follow(directive: TermNode): boolean {
    const functor = functorOf(directive);
    if (!['if/1', 'elif/1', 'else/0', 'endif/0'].includes(functor)) return false;
    const block = functor === 'if/1' ? { outer: this.reading, taken: false, span: directive.span } : this.blocks.pop();
    if (!block) throw syntaxError('there is no `:- if` before this', directive.span);
    const [condition] = argumentsOf(directive);
    const holds = condition ? decide(condition) : true;
    if (functor === 'endif/0') this.reading = block.outer;
    else {
      this.reading = and(block.outer, and(not(block.taken), holds));
      this.blocks.push({ ...block, taken: or(block.taken, holds) });
    }
    return true;
  }
}
