// Terms to text that reads back as the same term, in a program or in a proof file.

import { isCons, isNumber, listParts } from '../trusted/chr/term.js';
import type { Call, Compound, Constant, Term, Variable } from '../trusted/chr/term.js';
import { ARGUMENT_PRIORITY, isOperator, standardDialect } from '../trusted/syntax/dialect.js';
import type { Dialect, Operator } from '../trusted/syntax/dialect.js';
import { ENDS_A_TERM } from '../trusted/syntax/keywords.js';
import { isWordAtom, printAtom, printQuoted } from '../trusted/syntax/names.js';

export const CLAUSE_PRIORITY = 1200;

export { printAtom, printIndicator, printVisibly } from '../trusted/syntax/names.js';

export interface PrintOptions {
  readonly dialect?: Dialect;
  /** A term of a higher priority gets parentheses. */
  readonly priority?: number;
  readonly nameOf?: (term: Variable | Call) => string | undefined;
}

function printFloat(value: number): string {
  if (Number.isNaN(value)) return '1.5NaN';
  if (value < 0 || Object.is(value, -0)) return `-${printFloat(-value)}`;
  return value === Infinity ? '1.0Inf' : String(value).replace(/^\d+(?=e|$)/, '$&.0');
}

function printConstant(term: Constant): string {
  switch (term.kind) {
    case 'atom':
      return term.name === '{}' ? term.name : printAtom(term.name);
    case 'nil':
      return '[]';
    case 'string':
      return printQuoted(term.value, '"');
    case 'integer':
      return String(term.value);
    case 'rational':
      return `${term.numerator}r${term.denominator}`;
    case 'float':
      return printFloat(term.value);
  }
}

/** A term still to be printed, and where it stands. */
interface Place {
  readonly term: Term;
  readonly priority: number;
  /** The side of the operator whose operand it is. */
  readonly side?: 'left' | 'right';
  /** Outside all brackets, where a proof file gives a colon and some words a meaning of its own. */
  readonly exposed?: boolean;
}

type Piece = string | Place;

const argument = (term: Term): Place => ({ term, priority: ARGUMENT_PRIORITY });

/** The opening text and the terms, with commas between them. */
function listed(opening: string, terms: readonly Term[]): Piece[] {
  const pieces: Piece[] = [];
  for (const term of terms) pieces.push(pieces.length === 0 ? opening : ', ', argument(term));
  return terms.length === 0 ? [opening] : pieces;
}

const canonical = (name: string, args: readonly Term[]): Piece[] => [...listed(`${printAtom(name)}(`, args), ')'];

/** The operator with which a term is written. Postfix operators are not used. */
function operatorOf(term: Term, dialect: Dialect): Operator | undefined {
  if (term.kind !== 'compound' || term.args.length > 2) return undefined;
  const operator = (term.args.length === 1 ? dialect.prefix : dialect.infix).get(term.name);
  if (!operator || term.args.length === 0) return undefined;
  const { name } = term;
  if (term.args.length === 2 && (name === ',' || name === ';' || name === '|')) return operator;
  return printAtom(name) === name && !(ENDS_A_TERM.has(name) && isWordAtom(name)) ? operator : undefined;
}

function prefixPieces({ name, args }: Compound, operand: Place, dialect: Dialect): Piece[] {
  const { term } = operand;
  const inner = operatorOf(term, dialect);
  const isSign = name === '-' || name === '+';
  if (isSign && (inner || isNumber(term))) return canonical(name, args);
  const startsWithLetter = term.kind === 'variable' || (!inner && 'name' in term && isWordAtom(term.name));
  const isTight = isSign && startsWithLetter && !(term.kind === 'atom' && isOperator(dialect, term.name));
  return [isTight ? name : `${name} `, operand];
}

function infixText({ name, args }: Compound): string {
  if (name === ',') return ', ';
  const isSimple = (term: Term): boolean => term.kind === 'variable' || (term.kind === 'atom' && isWordAtom(term.name));
  return name === ':' && args.every(isSimple) ? name : ` ${name} `;
}

function compoundPieces(term: Compound, { priority, side, exposed }: Place, dialect: Dialect): Piece[] {
  if (isCons(term)) {
    const { items, tail } = listParts(term);
    return [...listed('[', items), ...(tail.kind === 'nil' ? [] : ['|', argument(tail)]), ']'];
  }
  const { name, args } = term as Compound;
  if (name === '{}' && args.length === 1) return ['{', { term: args[0]!, priority: CLAUSE_PRIORITY }, '}'];
  const operator = operatorOf(term, dialect);
  if (!operator) return canonical(name, args);
  // Without parentheses, `xfy` and `yfx` of one priority could group either way.
  const regroups = side !== undefined && operator[side === 'left' ? 'right' : 'left'] === priority;
  if (operator.priority > priority || regroups || (exposed && name === ':'))
    return ['(', { term, priority: Infinity }, ')'];
  const right: Place = { term: args[args.length - 1]!, priority: operator.right, side: 'right', exposed };
  if (args.length === 1) return prefixPieces(term, right, dialect);
  const left: Place = { term: args[0]!, priority: operator.left, side: 'left', exposed };
  return [left, infixText(term), right];
}

/** Gives different variables different names, and a name to any `_` that occurs twice. */
function nameVariables(occurrences: readonly Variable[]): Map<number, string> {
  const written = new Set(occurrences.map((variable) => variable.name));
  const names = new Map<number, string>();
  const lastSuffix = new Map([['_', 0]]);
  for (const { id, name } of occurrences) {
    const earlier = names.get(id);
    if (earlier !== undefined && earlier !== '_') continue;
    let suffix = lastSuffix.get(name);
    if (suffix === undefined || (name === '_' && earlier === undefined)) {
      names.set(id, name);
      lastSuffix.set(name, suffix ?? 0);
      continue;
    }
    do suffix++;
    while (written.has(name + suffix));
    written.add(name + suffix);
    lastSuffix.set(name, suffix);
    names.set(id, name + suffix);
  }
  return names;
}

let standard: Dialect | undefined;

export function printTerm(term: Term, options: PrintOptions = {}): string {
  const { dialect = (standard ??= standardDialect()), priority = CLAUSE_PRIORITY, nameOf } = options;
  return printPlace({ term, priority, exposed: true }, dialect, nameOf);
}

function printPlace(whole: Place, dialect: Dialect, nameOf: PrintOptions['nameOf']): string {
  const output: (string | Variable)[] = [];
  const unnamed: Variable[] = [];
  const pending: Piece[] = [whole];
  const schedule = (pieces: Piece[]): void => {
    while (pieces.length > 0) pending.push(pieces.pop()!);
  };
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      output.push(next);
      continue;
    }
    const { term, side } = next;
    if (term.kind === 'compound') schedule(compoundPieces(term, next, dialect));
    else if (term.kind === 'variable' || term.kind === 'call') {
      const name = nameOf?.(term);
      if (name !== undefined) output.push(name);
      else if (term.kind === 'call') schedule(canonical(term.name.replace(/\/\d+(?!.*\/\d).*$/s, ''), term.args));
      else {
        output.push(term);
        unnamed.push(term);
      }
    } else if (side && term.kind === 'atom' && isOperator(dialect, term.name)) output.push(`(${printAtom(term.name)})`);
    else output.push(printConstant(term));
  }
  if (unnamed.length === 0) return output.join('');
  const names = nameVariables(unnamed);
  return output.map((piece) => (typeof piece === 'string' ? piece : names.get(piece.id))).join('');
}
