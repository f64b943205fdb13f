// The definitions, contracts and lemmas of a proof file and of the files that it uses.

import { BUILTINS } from '../chr/builtins.js';
import { TRUE, termsOf } from '../chr/formula.js';
import { LIBRARY_FUNCTIONS, libraryKey } from '../chr/library/symbols.js';
import { LIBRARY } from '../chr/library/table.js';
import { inputsOf } from '../chr/modes.js';
import type { Mode } from '../chr/modes.js';
import { PRELUDE, preludeKey } from '../chr/prelude.js';
import { callsOf, headsOf } from '../chr/program.js';
import type { Program } from '../chr/program.js';
import type { Contract, DefinedFunction, DefinedPredicate, Lemma } from '../chr/statement.js';
import { argsOf, indicatorOf, isCallable, list } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import { areVariants } from '../chr/unify.js';
import type { Adviser } from '../syntax/adviser.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import type { ItemOf } from '../syntax/tree.js';
import { completeContract, exactContract, pendingContracts } from './contracts.js';
import { isOperation, subtermsOf } from './evaluables.js';
import { elaborateClaim, elaborateCondition } from './formula.js';
import type { Module } from './imports.js';
import { elaborateLemma } from './lemmas.js';
import { itemsOf, shapeOf } from './nodes.js';
import { OwnPredicates } from './own-predicates.js';
import { attempt, attemptEach, malformed, problem, refuse, repeated } from './problems.js';
import { EMPTY_PROGRAM, keyMaker } from './symbols.js';
import type { Scope, Symbols } from './symbols.js';
import { binder, buildTerm, elaborateTerm, isReservedFunction } from './terms.js';
import { unfolded } from './unfold/index.js';

export interface LoadedLemma {
  readonly lemma: Lemma;
  readonly node: ItemOf<'lemma'>;
  /** The names visible in the lemma's file. */
  readonly symbols: Symbols;
}

export interface Environment {
  readonly predicates: Map<string, DefinedPredicate>;
  readonly functions: ReadonlyMap<string, DefinedFunction>;
  readonly contracts: ReadonlyMap<string, Contract>;
  readonly modes: ReadonlyMap<string, readonly Mode[]>;
  /** By indicator: why a predicate of the program has no mode. */
  readonly reasons: ReadonlyMap<string, string>;
  readonly lemmas: readonly LoadedLemma[];
  /** The names visible in the main file. */
  readonly symbols: Symbols;
  readonly makeKey: (indicator: string) => string;
}

type Clause = ItemOf<'define' | 'function'>;

/** The clauses that one file has for one predicate or function. */
interface Group<Item extends Clause> {
  readonly key: string;
  readonly name: string;
  readonly items: Item[];
}

const CONNECTIVES = [',/2', ';/2', '\\+/1', '->/2'];

function requireFree({ kind, head }: Clause, indicator: string, contracts: Symbols['contracts']): void {
  const isBuiltin =
    CONNECTIVES.includes(indicator) ||
    (BUILTINS.has(indicator) && !preludeKey(indicator)) ||
    (kind === 'function' && isReservedFunction(indicator));
  if (isBuiltin) refuse('duplicate-name', `${indicator} is built in, and cannot be defined`, head.span);
  if (contracts.has(indicator))
    refuse('duplicate-name', `${indicator} has a contract, and cannot be defined too`, head.span);
}

/** By indicator. */
function grouped<Item extends Clause>(
  items: readonly Item[],
  contracts: Symbols['contracts'],
  makeKey: Environment['makeKey'],
  diagnostics: Diagnostic[],
): Map<string, Group<Item>> {
  const groups = new Map<string, Group<Item>>();
  attemptEach(diagnostics, items, (item) => {
    const { name, indicator } = shapeOf(item.head) ?? malformed('a definition starts with a name', item.head.span);
    requireFree(item, indicator, contracts);
    if (!groups.has(indicator)) groups.set(indicator, { key: makeKey(indicator), name, items: [] });
    groups.get(indicator)!.items.push(item);
  });
  return groups;
}

function headOf({ head }: Clause, symbols: Symbols): { patterns: Term[]; scope: Scope } {
  const names = new Map<string, Term>();
  return { patterns: shapeOf(head)!.args.map((arg) => buildTerm(arg, binder(names))), scope: { symbols, names } };
}

function predicateClause(item: ItemOf<'define'>, symbols: Symbols): DefinedPredicate['clauses'][number] {
  const { patterns, scope } = headOf(item, symbols);
  return { patterns, body: item.body ? elaborateClaim(item.body, scope) : TRUE };
}

function functionClause(item: ItemOf<'function'>, symbols: Symbols): DefinedFunction['clauses'][number] {
  const head = headOf(item, symbols);
  const { condition, scope } = elaborateCondition(item.where, head.scope);
  return { patterns: head.patterns, condition, result: elaborateTerm(item.result, scope) };
}

const APPEND = 'append/2';

/** A function with the very equations of the library's is that function, so lemmas about it speak of `append/3` too. */
function restatesAppend(group: Group<ItemOf<'function'>> | undefined, symbols: Symbols): boolean {
  if (!group || group.items.some(({ where }) => where)) return false;
  const asTerm = (clauses: DefinedFunction['clauses']): Term[] =>
    clauses.map(({ patterns, result }) => list([...patterns, result]));
  const within = { ...symbols, functions: new Map([[APPEND, libraryKey(APPEND)]]) };
  const written = asTerm(attemptEach([], group.items, (item) => functionClause(item, within)));
  const known = asTerm(LIBRARY_FUNCTIONS.get(libraryKey(APPEND))!.clauses);
  return (
    group.items.length === known.length &&
    known.every((clause, index) => written[index] && areVariants(clause, written[index]))
  );
}

/**
 * Lets formulas name the functions in whose terms the rules' calls are known, such as `reverse(L)`. A name that has a
 * meaning already, as a function or as data in a rule, keeps it.
 */
function nameResults(functions: Map<string, string>, { program, modes }: Symbols): void {
  const goals = program.rules.flatMap(({ guard, body }) =>
    [...callsOf(guard), ...callsOf(body)].map(({ term }) => term),
  );
  const results = goals.flatMap((goal) =>
    (modes.get(indicatorOf(goal)) ?? []).flatMap((mode) => {
      const { succeeds, values } = mode.on(...inputsOf(mode, argsOf(goal)));
      return subtermsOf([...values, ...termsOf(succeeds)]);
    }),
  );
  const keys = results.flatMap((term) => (term.kind === 'call' && term.name.includes('#') ? term.name : []));
  if (keys.length === 0) return;
  const data = subtermsOf([...goals, ...program.rules.flatMap(headsOf)].flatMap(argsOf)).filter(isCallable);
  const taken = new Set([...functions.keys(), ...data.map(indicatorOf)]);
  for (const key of keys) {
    const indicator = key.slice(0, key.lastIndexOf('#'));
    if (!taken.has(indicator) && !isReservedFunction(indicator) && !isOperation(indicator))
      functions.set(indicator, key);
  }
}

/** `modules` ends with the main file, and has each file after those that it uses. */
export function elaborateEnvironment(
  modules: readonly Module[],
  given: Program | undefined,
  adviser: Adviser,
  search: (predicates: OwnPredicates) => ReadonlyMap<string, string>,
  diagnostics: Diagnostic[],
): Environment {
  const written = given ?? EMPTY_PROGRAM;
  const main = modules.at(-1)!;
  const pending = pendingContracts(main.tree, written, diagnostics);
  const program = unfolded(written, pending);
  const own = new OwnPredicates(program, pending);
  const reasons = search(own);
  const makeKey = keyMaker([...PRELUDE.keys(), ...pending.keys()]);
  // The main file gets its keys first: if it redefines an imported `p/1`, the imported one becomes `p/1#2`.
  const outlines = modules.toReversed().map((module) => {
    const contracts: Symbols['contracts'] = module === main ? pending : new Map();
    const defines = grouped(itemsOf(module.tree, 'define'), contracts, makeKey, diagnostics);
    const equations = grouped(itemsOf(module.tree, 'function'), contracts, makeKey, diagnostics);
    return { module, contracts, defines, equations };
  });

  const predicates = new Map(own.statement.predicates);
  const functions = new Map(own.statement.functions);
  const modes = new Map(own.statement.modes);
  const completed = new Map<string, Contract>();
  const lemmas: LoadedLemma[] = [];
  const visible = new Map<Module, Symbols>();

  /** What the module's imports offer in one table, less the names that it defines itself. */
  const inherited = <T>(
    module: Module,
    table: (used: Symbols) => ReadonlyMap<string, T>,
    own: Iterable<string>,
  ): Map<string, T> => {
    const hidden = new Set(own);
    const merged = new Map<string, T>();
    for (const { module: used, span } of module.imports) {
      for (const [name, meaning] of table(visible.get(used)!)) {
        if (hidden.has(name)) continue;
        const clash = `this and an earlier \`use\` give ${name} different meanings`;
        if ((merged.get(name) ?? meaning) === meaning) merged.set(name, meaning);
        else diagnostics.push(problem('duplicate-name', clash, span, 'rename one of the two'));
      }
    }
    return merged;
  };

  for (const { module, contracts, defines, equations } of outlines.toReversed()) {
    const nodes = itemsOf(module.tree, 'lemma');
    const lemmaNames = nodes.map(({ name }) => name.text);
    const symbols = {
      predicates: inherited(module, (used) => used.predicates, [...defines.keys(), ...contracts.keys()]),
      functions: inherited(module, (used) => used.functions, [...equations.keys()]),
      lemmas: inherited(module, (used) => used.lemmas, lemmaNames),
      contracts,
      modes: module === main ? modes : LIBRARY,
      program,
      adviser,
    };
    visible.set(module, symbols);
    for (const [indicator, { key }] of defines) symbols.predicates.set(indicator, key);
    if (restatesAppend(equations.get(APPEND), symbols)) {
      const key = libraryKey(APPEND);
      functions.set(key, { ...functions.get(key)!, span: equations.get(APPEND)!.items[0]!.span });
      equations.delete(APPEND);
      symbols.functions.set(APPEND, key);
    }
    for (const [indicator, { key }] of equations) symbols.functions.set(indicator, key);
    if (module === main) nameResults(symbols.functions, symbols);

    const exact = module === main ? [...pending].filter(([, { isExact }]) => isExact) : [];
    attemptEach(diagnostics, exact, ([indicator, signature]) => {
      const [contract, mode] = exactContract(signature, symbols);
      completed.set(indicator, contract);
      modes.set(indicator, [mode]);
    });

    for (const { key, name, items } of defines.values()) {
      const clauses = attemptEach(diagnostics, items, (item) => predicateClause(item, symbols));
      predicates.set(key, { name, clauses, span: items[0]!.span });
    }
    for (const { key, name, items } of equations.values()) {
      const clauses = attemptEach(diagnostics, items, (item) => functionClause(item, symbols));
      functions.set(key, { name, clauses, span: items[0]!.span });
    }
    attemptEach(diagnostics, nodes, (node) => {
      const { text, span } = node.name;
      if (!given && node.claim.kind === 'reaches')
        refuse('not-modelled', `${text} is about a program, so it is only checked where this file is used`, span);
      const first = symbols.lemmas.get(text);
      if (first) repeated('duplicate-name', `two lemmas are called ${text}`, span, first.span);
      const lemma = elaborateLemma(node, symbols);
      symbols.lemmas.set(text, lemma);
      lemmas.push({ lemma, node, symbols });
    });
  }

  const symbols = visible.get(main)!;
  for (const [indicator, contract] of pending)
    if (!contract.isExact) attempt(diagnostics, () => completed.set(indicator, completeContract(contract, symbols)));
  return { predicates, functions, contracts: completed, modes, reasons, lemmas, symbols, makeKey };
}
