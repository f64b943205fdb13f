// The user's file, and what it loads as once something is added to it.

import { withOverlay } from '../disk/files.js';
import { printTerm } from '../print/term.js';
import { edited, wholeOf } from '../prove/edits.js';
import { memoized } from '../trusted/chr/maps.js';
import type { Rule } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import { argsOf } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { load } from '../trusted/statement/load.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { ARGUMENT_PRIORITY } from '../trusted/syntax/dialect.js';
import type { Files } from '../trusted/syntax/files.js';
import { Names, namedHead } from './names.js';
import type { Query, SemanticsItem } from './proposal.js';

/** What every proposal adds, since the rules are outside the model without it. */
export interface Footing {
  /** The items that assume them. */
  readonly contracts: readonly string[];
  /** The indicators of the constraints that no store may hold. */
  readonly excluded: ReadonlySet<string>;
  /** The rules that no run may fire. For a theorem, they have a head among those. */
  readonly dead: ReadonlySet<string>;
}

const FLAGS = {
  'evaluate body arithmetic': 'evaluatesBodyArithmetic',
  'arithmetic waits': 'arithmeticWaits',
  'errors count as failure': 'errorsCountAsFailure',
  'rules in order': 'rulesInOrder',
} as const;

export const states = (statement: Statement, item: SemanticsItem): boolean => statement[FLAGS[item]] === true;

export const holding = (text: string, { source }: Loaded, files: Files): Files =>
  withOverlay(files, new Map([[source.path, text]]));

/** The file with another text. */
export const reloaded = (text: string, loaded: Loaded, files: Files): Loaded | undefined =>
  load(loaded.source.path, holding(text, loaded, files)).loaded;

/** The file without its corners and its counterexample, which are about the statement as it was. */
export function withoutEntries(loaded: Loaded, files: Files): Loaded {
  const cuts = itemsOf(loaded.tree, 'corner', 'remaining', 'notConfluent').map(({ span }) => ({ ...span, text: '' }));
  return (cuts.length > 0 && reloaded(edited(wholeOf(loaded), cuts), loaded, files)) || loaded;
}

export class Subject {
  readonly rules: readonly Rule[];
  /** By indicator, each constraint that a store may hold, on named variables. */
  readonly heads: ReadonlyMap<string, Callable>;
  readonly clauseNames: Names;
  /** The indicators of the built-ins that the examples hold, which `only` must allow. */
  readonly postedBuiltins = new Set<string>();
  readonly #statements = new Map<string, Statement>();

  constructor(
    /** The user's statement, with no entries. */
    readonly loaded: Loaded,
    readonly files: Files,
    readonly footing: Footing,
    /** That statement with the contracts. */
    readonly statement: Statement,
    /** The queries that the invariant must admit, whatever it costs. */
    readonly given: readonly Query[],
  ) {
    const { program, invariant } = statement;
    const isAllowed = (indicator: string): boolean =>
      !footing.excluded.has(indicator) && (invariant.only?.indicators.has(indicator) ?? true);
    this.rules = program.rules.filter(({ name }) => !footing.dead.has(name));
    this.heads = new Map(
      [...program.constraints.keys()].filter(isAllowed).map((key) => [key, namedHead(key, program)]),
    );
    this.clauseNames = new Names(invariant.clauses.map(({ name }) => name));
  }

  /** A theorem about the lesser part of a program, or about its one rule that is left, would pass for more than it is. */
  get isSlight(): boolean {
    const { size } = this.footing.dead;
    return size > this.rules.length || (size > 0 && this.rules.length === 1);
  }

  /** Without an `only`, a store could hold what is excluded, and might not hold what an example does. */
  get needsOnly(): boolean {
    const isUnusual = [...this.postedBuiltins].some((indicator) => indicator !== '=/2');
    return !this.statement.invariant.only && (this.footing.excluded.size > 0 || isUnusual);
  }

  /** The name of the clause that tests a constraint's arguments. */
  readonly argumentsName = memoized((head: Callable): string =>
    this.clauseNames.take(/^[a-z]\w*$/.test(head.name) ? `${head.name}_args` : 'args'),
  );

  /** The statement with further items of semantics. */
  under(items: readonly SemanticsItem[]): Statement {
    const key = items.join();
    const flags = Object.fromEntries(items.map((item) => [FLAGS[item], true]));
    if (!this.#statements.has(key)) this.#statements.set(key, { ...this.statement, ...flags });
    return this.#statements.get(key)!;
  }

  /** `nameOf` gives a name to the variables that are not to have their own. */
  print(term: Term, nameOf?: (variable: Term) => string | undefined): string {
    return printTerm(term, { dialect: this.loaded.dialect, priority: ARGUMENT_PRIORITY, nameOf });
  }

  /** One of the `heads`, with `_` in all other positions than these. */
  pattern(head: Callable, positions: readonly number[] = []): string {
    return this.print(head, (variable) => (positions.includes(argsOf(head).indexOf(variable)) ? undefined : '_'));
  }
}
