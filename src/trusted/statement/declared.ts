// The invariant clause `declared`: the program's modes and types, as formulas.

import { IS_LIST } from '../chr/builtins.js';
import { TRUE, all, and, not, or, predicate, test } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import type { TypeDeclaration } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import type { DefinedPredicate, ForallClause } from '../chr/statement.js';
import {
  argsOf,
  atom,
  freshVariable,
  indicatorOf,
  integer,
  isCallable,
  isCons,
  keyOf,
  mapOpaque,
  mostGeneral,
  sameTerm,
  substitute,
  withArgs,
} from '../chr/term.js';
import type { Term } from '../chr/term.js';
import { match } from '../chr/unify.js';
import type { Bindings } from '../chr/unify.js';
import type { Adviser } from '../syntax/adviser.js';
import { malformed, refuse } from './problems.js';
import type { Symbols } from './symbols.js';

/** A type such as `t(T) ---> c(t(list(T)))` has endlessly many instances. These limits end the search for them. */
const MOST_INSTANCES = 1000;
const LONGEST_TYPE_KEY = 2000;

const natural = (term: Term): Formula => and(test('integer', term), not(test('less', term, integer(0))));

const BASIC_TYPES = new Map<string, (term: Term) => Formula>([
  ['int/0', (term) => test('integer', term)],
  ['natural/0', natural],
  ['dense_int/0', natural],
  ['float/0', (term) => test('float', term)],
  ['number/0', (term) => test('number', term)],
]);

type Mode = '+' | '?';

class Types {
  private readonly instances = new Map<string, string>();
  /** Instances that have a key and no clauses yet. */
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly declarations: readonly TypeDeclaration[],
    private readonly predicates: Map<string, DefinedPredicate>,
    private readonly makeKey: (indicator: string) => string,
    private readonly adviser: Adviser,
  ) {}

  /** The term is of the type. With `?` it may be unbound instead, and so may each of its parts. */
  holds(written: Term, mode: Mode, term: Term, span: Span, aliases = 0): Formula {
    const type = mapOpaque(written, () => atom('any'));
    if (!isCallable(type)) malformed(`${this.adviser.printTerm(type)} is no type`, span);
    if (keyOf(type).length > LONGEST_TYPE_KEY || this.instances.size > MOST_INSTANCES || aliases > MOST_INSTANCES)
      refuse('limit-exceeded', `the type ${indicatorOf(type)} unfolds without end, or is too large`, span);
    const indicator = indicatorOf(type);
    if (indicator === 'any/0') return TRUE;
    const basic = BASIC_TYPES.get(indicator);
    if (basic) return mode === '+' ? basic(term) : or(test('var', term), basic(term));
    const declaration = this.declarationOf(indicator, span);
    const bindings: Bindings = new Map();
    if (!match(declaration.head, type, bindings))
      malformed(`${this.adviser.printTerm(type)} does not fit its declaration`, span);
    if ('alias' in declaration)
      return this.holds(substitute(declaration.alias, bindings), mode, term, declaration.span, aliases + 1);
    if (declaration.constructors.some(({ kind }) => kind === 'variable'))
      malformed(`a constructor of ${indicator} is a variable`, declaration.span);
    const constructors = declaration.constructors.map((constructor) => substitute(constructor, bindings));
    const ofType = predicate(this.instance(type, mode, constructors, declaration.span), [term]);
    // This follows from the type, but only by an induction, and no lemma can name a type.
    const isList = constructors.every((each) => each.kind === 'nil' || (isCons(each) && sameTerm(each.args[1]!, type)));
    return mode === '+' && isList ? and(ofType, predicate(IS_LIST, [term])) : ofType;
  }

  finish(): void {
    for (const define of this.pending) define();
  }

  private declarationOf(indicator: string, span: Span): TypeDeclaration {
    const [declaration, second] = this.declarations.filter(({ head }) => indicatorOf(head) === indicator);
    if (second) malformed(`the type ${indicator} is declared twice`, second.span);
    if (declaration) return declaration;
    if (indicator.startsWith('chr_'))
      refuse(
        'unsupported-feature',
        `\`declared\` cannot take over the type ${indicator}`,
        span,
        'write `forall` clauses instead',
      );
    const known = [...BASIC_TYPES.keys(), 'any/0', ...this.declarations.map(({ head }) => indicatorOf(head))];
    refuse('unknown-name', `there is no type ${indicator}`, span, this.adviser.didYouMean(indicator, known));
  }

  private instance(type: Term, mode: Mode, constructors: readonly Term[], span: Span): string {
    const earlier = this.instances.get(mode + keyOf(type));
    if (earlier !== undefined) return earlier;
    const name = mode + this.adviser.printTerm(type);
    const key = this.makeKey(`${name}/1`);
    this.instances.set(mode + keyOf(type), key);
    this.pending.push(() => {
      const clauses = constructors.map((constructor) => {
        const parts = argsOf(constructor).map((_, index) => freshVariable(`X${index + 1}`));
        const body = all(argsOf(constructor).map((part, index) => this.holds(part, mode, parts[index]!, span)));
        return { patterns: [constructor.kind === 'compound' ? withArgs(constructor, parts) : constructor], body };
      });
      const unbound = freshVariable('X');
      if (mode === '?') clauses.unshift({ patterns: [unbound], body: test('var', unbound) });
      this.predicates.set(key, { name, clauses, span });
    });
    return key;
  }
}

/** A clause for each constraint whose declaration says something. The types that they need are added to `predicates`. */
export function declaredClauses(
  { program, adviser }: Symbols,
  clause: { readonly name: string; readonly span: Span },
  predicates: Map<string, DefinedPredicate>,
  makeKey: (indicator: string) => string,
): ForallClause[] {
  const types = new Types(program.types, predicates, makeKey, adviser);
  const clauses = [...program.constraints].flatMap(([indicator, { args, span }]): ForallClause[] => {
    const pattern = mostGeneral(indicator);
    const demands = args.map(({ mode, type }, position) => {
      const term = argsOf(pattern)[position]!;
      if (mode === '-') return test('var', term);
      return and(mode === '+' ? test('ground', term) : TRUE, types.holds(type, mode, term, span));
    });
    const then = all(demands);
    return then === TRUE ? [] : [{ kind: 'forall', ...clause, heads: [{ pattern }], where: TRUE, then }];
  });
  types.finish();
  return clauses;
}
