// Terms on their way to and from `driver.pl`.

import { printTerm } from '../print/term.js';
import { NIL, atom, compound, float, freshVariable, integer, listParts } from '../trusted/chr/term.js';
import type { Term, Variable } from '../trusted/chr/term.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import type { Token } from './protocol.js';

function numberOf(text: string): Term {
  if (/^-?\d+$/.test(text)) return integer(BigInt(text));
  const [, numerator, denominator] = /^(-?\d+)[r/](\d+)$/.exec(text) ?? [];
  if (numerator) return { kind: 'rational', numerator: BigInt(numerator), denominator: BigInt(denominator!) };
  return float(/inf/i.test(text) ? (text.startsWith('-') ? -Infinity : Infinity) : Number(text));
}

/** Reads pairs of a tag and a value, in postfix order. The tag of a compound is its arity. */
export function termOf(tokens: readonly Token[]): Term {
  const stack: Term[] = [];
  const variables = new Map<string, Variable>();
  for (let index = 0; index < tokens.length; index += 2) {
    const [tag, value] = [tokens[index]!, String(tokens[index + 1])];
    if (typeof tag === 'number') stack.push(compound(value, stack.splice(stack.length - tag)));
    else if (tag === 'variable') {
      if (!variables.has(value)) variables.set(value, freshVariable());
      stack.push(variables.get(value)!);
    } else if (tag === 'number') stack.push(numberOf(value));
    else if (tag === 'string') stack.push({ kind: 'string', value });
    else stack.push(tag === 'nil' ? NIL : atom(value));
  }
  return stack[0]!;
}

export const stringTerm = (value: string): Term => ({ kind: 'string', value });

/** The text of a string, or the name of an atom or compound. */
export const textOf = (term: Term | undefined): string =>
  term?.kind === 'string' ? term.value : term?.kind === 'atom' || term?.kind === 'compound' ? term.name : '';

export const countOf = (term: Term | undefined): number => (term?.kind === 'integer' ? Number(term.value) : 0);

export const itemsOf = (term: Term | undefined): Term[] => (term ? listParts(term).items : []);

export const withoutOperators = (): Dialect => ({
  prefix: new Map(),
  infix: new Map(),
  postfix: new Map(),
  doubleQuotes: 'string',
  backQuotes: 'codes',
});

const CANONICAL = withoutOperators();

/** Text that reads as the term whatever operators the program declares. Variables go by their names. */
export const canonical = (term: Term): string =>
  printTerm(term, { dialect: CANONICAL, nameOf: ({ name }) => (name === '_' ? undefined : name) });

/** The operands of a nest of one infix operator. */
export function operandsOf(operator: string, term: Term): Term[] {
  const operands: Term[] = [];
  for (; term.kind === 'compound' && term.name === operator && term.args.length === 2; term = term.args[1]!)
    operands.push(...operandsOf(operator, term.args[0]!));
  return [...operands, term];
}

export const conjunctsOf = (term: Term): Term[] => operandsOf(',', term);
