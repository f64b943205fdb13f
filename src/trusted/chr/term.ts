// Terms, and the walks over them. Each walk loops on the last argument, so a long list costs no stack.

export interface Variable {
  readonly kind: 'variable';
  /** The identity. The name only serves to print it. */
  readonly id: number;
  readonly name: string;
}

export type NumberTerm =
  | { readonly kind: 'integer'; readonly value: bigint }
  | { readonly kind: 'float'; readonly value: number }
  /** In lowest terms, with a denominator above 1. */
  | { readonly kind: 'rational'; readonly numerator: bigint; readonly denominator: bigint };

export interface Atom {
  readonly kind: 'atom';
  readonly name: string;
}

/** As in SWI-Prolog, `[]` is a constant of its own: no atom, and not `'[]'`. */
export type Constant =
  Atom | NumberTerm | { readonly kind: 'string'; readonly value: string } | { readonly kind: 'nil' };

export interface Compound {
  readonly kind: 'compound';
  readonly name: string;
  readonly args: readonly Term[];
  /** No variable and no call occurs inside. */
  readonly ground: boolean;
}

/** The result of a total function (see `functions.ts`). Only formulas and abstract states hold calls. */
export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Term[];
}

export type Term = Variable | Constant | Compound | Call;

/** What a store holds: a constraint or a pending built-in. */
export type Callable = Atom | Compound;

/** Terms for variables, by the variable's id. */
export type Substitution = ReadonlyMap<number, Term>;

export const CONS = '[|]';
export const NIL: Constant = { kind: 'nil' };

let variableCount = 0;

export const freshVariable = (name = '_'): Variable => ({ kind: 'variable', id: ++variableCount, name });
export const atom = (name: string): Atom => ({ kind: 'atom', name });
export const integer = (value: bigint | number): NumberTerm => ({ kind: 'integer', value: BigInt(value) });
export const float = (value: number): NumberTerm => ({ kind: 'float', value });
export const call = (name: string, args: readonly Term[]): Call => ({ kind: 'call', name, args });

export function compound(name: string, args: readonly Term[]): Compound {
  return { kind: 'compound', name, args, ground: args.every(isGround) };
}

export function list(items: readonly Term[], tail: Term = NIL): Term {
  return items.reduceRight<Term>((rest, item) => compound(CONS, [item, rest]), tail);
}

export const isCons = (term: Term): term is Compound & { name: typeof CONS } =>
  term.kind === 'compound' && term.name === CONS && term.args.length === 2;

/** The elements of a list, and what ends it: `[]` if it is proper. */
export function listParts(term: Term): { items: Term[]; tail: Term } {
  const items: Term[] = [];
  let tail = term;
  for (; isCons(tail); tail = tail.args[1]!) items.push(tail.args[0]!);
  return { items, tail };
}

export const isNumber = (term: Term): term is NumberTerm =>
  term.kind === 'integer' || term.kind === 'float' || term.kind === 'rational';

export const isCallable = (term: Term): term is Callable => term.kind === 'atom' || term.kind === 'compound';

/** A variable or a call: a term whose outermost symbol is not known. */
export const isOpaque = (term: Term): term is Variable | Call => term.kind === 'variable' || term.kind === 'call';

export const hasArgs = (term: Term): term is Compound | Call => term.kind === 'compound' || term.kind === 'call';

export function isGround(term: Term): boolean {
  return term.kind === 'compound' ? term.ground : term.kind !== 'variable' && term.kind !== 'call';
}

export const argsOf = (term: Term): readonly Term[] => (hasArgs(term) ? term.args : []);

/** The predicate indicator, such as `set/1`. */
export const indicatorOf = (term: Callable): string => `${term.name}/${term.kind === 'atom' ? 0 : term.args.length}`;

export function withArgs(term: Compound | Call, args: readonly Term[]): Compound | Call {
  if (args.every((arg, index) => arg === term.args[index])) return term;
  return term.kind === 'call' ? call(term.name, args) : compound(term.name, args);
}

/** The predicate with that indicator, applied to fresh variables. */
export function mostGeneral(indicator: string): Callable {
  const slash = indicator.lastIndexOf('/');
  const name = indicator.slice(0, slash);
  const arity = Number(indicator.slice(slash + 1));
  const args = Array.from({ length: arity }, (_, index) => freshVariable('XYZ'[index] ?? `X${index + 1}`));
  return args.length === 0 ? atom(name) : compound(name, args);
}

/** Whether the outermost symbols agree. */
export function sameSymbol(a: Term, b: Term): boolean {
  switch (a.kind) {
    case 'variable':
      return b.kind === 'variable' && a.id === b.id;
    case 'atom':
      return b.kind === 'atom' && a.name === b.name;
    case 'nil':
      return b.kind === 'nil';
    case 'rational':
      return b.kind === 'rational' && a.numerator === b.numerator && a.denominator === b.denominator;
    case 'compound':
    case 'call':
      return b.kind === a.kind && a.name === b.name && a.args.length === b.args.length;
    default:
      // Object.is keeps 0.0 and -0.0 apart, as Prolog does.
      return b.kind === a.kind && Object.is(a.value, b.value);
  }
}

export function sameTerm(a: Term, b: Term): boolean {
  while (a !== b) {
    if (a.kind === 'variable') return b.kind === 'variable' && a.id === b.id;
    if (!sameSymbol(a, b)) return false;
    const left = argsOf(a);
    const right = argsOf(b);
    const last = left.length - 1;
    if (last < 0) break;
    for (let index = 0; index < last; index++) if (!sameTerm(left[index]!, right[index]!)) return false;
    a = left[last]!;
    b = right[last]!;
  }
  return true;
}

/** Replaces each outermost variable and call, from left to right. */
export function mapOpaque(term: Term, replace: (opaque: Variable | Call) => Term): Term {
  const spine: [outer: Compound, front: Term[]][] = [];
  for (; term.kind === 'compound' && !term.ground; term = term.args.at(-1)!)
    spine.push([term, term.args.slice(0, -1).map((arg) => mapOpaque(arg, replace))]);
  const last = isOpaque(term) ? replace(term) : term;
  return spine.reduceRight((inner, [outer, front]) => withArgs(outer, [...front, inner]), last);
}

/** Replaces all variables at once, inside calls too. The replacements are not looked at again. */
export function substitute<T extends Term>(term: T, substitution: Substitution): T extends Callable ? Callable : Term;
export function substitute(term: Term, substitution: Substitution): Term {
  if (substitution.size === 0) return term;
  return mapOpaque(term, (opaque) =>
    opaque.kind === 'variable'
      ? (substitution.get(opaque.id) ?? opaque)
      : withArgs(opaque, substituteAll(opaque.args, substitution)),
  );
}

export const substituteAll = (terms: readonly Term[], substitution: Substitution): Term[] =>
  terms.map((term) => substitute(term, substitution));

/** Whether some outermost variable or call passes the test. */
export function someOpaque(term: Term, passes: (opaque: Variable | Call) => boolean): boolean {
  for (; term.kind === 'compound' && !term.ground; term = term.args[term.args.length - 1]!) {
    for (let index = 0; index < term.args.length - 1; index++) if (someOpaque(term.args[index]!, passes)) return true;
  }
  return isOpaque(term) && passes(term);
}

/** Whether some variable passes the test, inside calls too. */
export const someVariable = (term: Term, passes: (variable: Variable) => boolean): boolean =>
  someOpaque(term, (opaque) =>
    opaque.kind === 'variable' ? passes(opaque) : opaque.args.some((arg) => someVariable(arg, passes)),
  );

/** The outermost variables and calls, from left to right. */
export function opaquesOf(term: Term): (Variable | Call)[] {
  const found: (Variable | Call)[] = [];
  someOpaque(term, (opaque) => {
    found.push(opaque);
    return false;
  });
  return found;
}

/** The term and all terms inside it, outermost first. */
export function partsOf(term: Term): Term[] {
  const parts = [term];
  for (const part of parts) for (const arg of argsOf(part)) parts.push(arg);
  return parts;
}

/** Visits each occurrence of a variable from left to right, inside calls too. */
export function forEachVariable(term: Term, visit: (variable: Variable) => unknown): void {
  someVariable(term, (variable) => {
    visit(variable);
    return false;
  });
}

/** The distinct variables, in order of first occurrence. */
export function variablesOf(terms: readonly Term[]): Variable[] {
  const found = new Map<number, Variable>();
  for (const term of terms) forEachVariable(term, (variable) => found.set(variable.id, variable));
  return [...found.values()];
}

/** Maps each variable to a fresh one of the same name. */
export const freshRenaming = (variables: readonly Variable[]): ReadonlyMap<number, Variable> =>
  new Map(variables.map(({ id, name }) => [id, freshVariable(name)]));

function symbolKey(term: Term): string {
  switch (term.kind) {
    case 'variable':
      return `_${term.id};`;
    case 'nil':
      return '[';
    case 'integer':
      return `i${term.value};`;
    case 'float':
      return `f${Object.is(term.value, -0) ? '-0' : term.value};`;
    case 'rational':
      return `r${term.numerator}/${term.denominator};`;
    case 'string':
      return `s${term.value.length}:${term.value}`;
    case 'atom':
      return `a${term.name.length}:${term.name}`;
    default:
      return `${term.kind === 'call' ? '@' : '('}${term.args.length},${term.name.length}:${term.name}`;
  }
}

/** A string that two terms share exactly if they are the same term. */
export function keyOf(term: Term): string {
  let key = symbolKey(term);
  while (hasArgs(term) && term.args.length > 0) {
    for (let index = 0; index < term.args.length - 1; index++) key += keyOf(term.args[index]!);
    term = term.args[term.args.length - 1]!;
    key += symbolKey(term);
  }
  return key;
}

/** A string that two lists of terms share exactly if they are the same. */
export const keyOfAll = (terms: readonly Term[]): string => terms.map(keyOf).join('');
