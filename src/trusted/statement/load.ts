// From a path to a statement.

import { bareStatement } from '../chr/prelude.js';
import type { Program } from '../chr/program.js';
import type { Source, Span } from '../chr/span.js';
import type { ForallClause, Statement } from '../chr/statement.js';
import type { Callable, Term } from '../chr/term.js';
import { illFounded } from '../kernel/index.js';
import { severityOf } from '../syntax/diagnostic.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { standardDialect } from '../syntax/dialect.js';
import type { Dialect } from '../syntax/dialect.js';
import { isProofPath } from '../syntax/files.js';
import type { Files } from '../syntax/files.js';
import { readProgram } from '../syntax/program.js';
import { readProofFile } from '../syntax/proof.js';
import type { ProofFileNode } from '../syntax/tree.js';
import { declaredClauses } from './declared.js';
import { elaborateEnvironment } from './environment.js';
import type { Environment, LoadedLemma } from './environment.js';
import { elaborateEquivalence } from './equivalence.js';
import { readModules } from './imports.js';
import { elaborateInvariant } from './invariant.js';
import { elaborateLabelling } from './labelling.js';
import { atMostOne, itemsOf } from './nodes.js';
import type { ModeSearch, OwnPredicates } from './own-predicates.js';
import { attempt, attemptEach, problem } from './problems.js';
import type { Symbols } from './symbols.js';
import { elaborateTermination } from './termination.js';
import { storePattern } from './terms.js';
import { diagnosticsOf, withMarks } from './unmodelled.js';
import type { UnmodelledRule } from './unmodelled.js';
import { faultsIn } from './unsupported.js';

export type { Symbols } from './symbols.js';

export interface Example {
  readonly query: readonly Callable[];
  readonly span: Span;
}

export interface Loaded {
  readonly source: Source;
  /** Empty for a bare program. */
  readonly tree: ProofFileNode;
  readonly dialect: Dialect;
  readonly statement: Statement;
  /** The file has no `program` item, and the statement has an empty program. */
  readonly library: boolean;
  readonly bare: boolean;
  /** The names visible in the main file. */
  readonly symbols: Symbols;
  /** In the order of `statement.lemmas`. */
  readonly lemmas: readonly LoadedLemma[];
  readonly examples: readonly Example[];
  /** What the model lacks. With any of these the corners can be listed, but there can be no verdict. */
  readonly unsupported: readonly Diagnostic[];
  /** The rules with a goal that the model lacks. Where an invariant may exclude them, they are not `unsupported`. */
  readonly unmodelled: readonly UnmodelledRule[];
}

export interface LoadResult {
  /** Absent if the input is invalid, past a limit, or cannot even be read into the model. */
  readonly loaded?: Loaded;
  /** The number of rules, whenever the program could be read. */
  readonly rules?: number;
  /** None of `loaded.unsupported` is repeated here. */
  readonly diagnostics: Diagnostic[];
}

const isUnsupported = ({ code }: Diagnostic): boolean => code === 'unsupported-feature';

const isError = (diagnostic: Diagnostic): boolean => severityOf(diagnostic) === 'error';

function statementOf(tree: ProofFileNode, environment: Environment, diagnostics: Diagnostic[]): Statement {
  const { symbols, predicates, functions, contracts, modes, makeKey } = environment;
  const { program } = symbols;
  const [invariant, equivalence, termination] = [
    attempt(diagnostics, () => atMostOne(itemsOf(tree, 'invariant'), 'invariant')),
    attempt(diagnostics, () => atMostOne(itemsOf(tree, 'equivalence'), 'equivalence')),
    attempt(diagnostics, () =>
      atMostOne(itemsOf(tree, 'measures', 'rank', 'assumeTerminates'), 'claim of termination'),
    ),
  ];
  const order = attempt(diagnostics, () => atMostOne(itemsOf(tree, 'decreasing'), '`decreasing by`'));
  const declared = (name: string, span: Span): ForallClause[] =>
    declaredClauses(symbols, { name, span }, predicates, makeKey);
  const statement: Statement = {
    program,
    predicates,
    functions,
    contracts,
    modes,
    evaluatesBodyArithmetic: itemsOf(tree, 'evaluate').length > 0,
    arithmeticWaits: itemsOf(tree, 'waits').length > 0,
    errorsCountAsFailure: itemsOf(tree, 'errorsAsFailure').length > 0,
    rulesInOrder: itemsOf(tree, 'inOrder').length > 0,
    invariant: elaborateInvariant(invariant?.clauses ?? [], symbols, declared, diagnostics),
    equivalence: elaborateEquivalence(equivalence?.clauses ?? [], symbols, diagnostics),
    termination: termination && elaborateTermination(termination, symbols, diagnostics),
    labelling: order && elaborateLabelling(order, symbols, diagnostics),
    lemmas: environment.lemmas.map(({ lemma }) => lemma),
  };
  const fault = illFounded(statement);
  if (fault) {
    const { name, span } = (predicates.get(fault.key) ?? functions.get(fault.key))!;
    diagnostics.push(problem('ill-founded-definition', `${name} ${fault.reason}`, span!));
  }
  return statement;
}

function examplesOf(tree: ProofFileNode, symbols: Symbols, diagnostics: Diagnostic[]): Example[] {
  return attemptEach(diagnostics, itemsOf(tree, 'example'), ({ query, span }) => {
    const names = new Map<string, Term>();
    return { query: query.map((goal) => storePattern(goal, names, symbols)), span };
  });
}

/** A proof file's tree and its program, as far as each can be read. A bare program has an empty tree. */
function readInput(
  source: Source,
  bare: boolean,
  files: Files,
  diagnostics: Diagnostic[],
): { tree?: ProofFileNode; program?: Program; dialect: Dialect } {
  let read: { program?: Program; dialect: Dialect } | undefined;
  const readOnce = (programSource: () => Source): Dialect => {
    read ??= attempt(diagnostics, () => {
      const result = readProgram(programSource(), files);
      for (const diagnostic of result.diagnostics) diagnostics.push(diagnostic);
      return result;
    }) ?? { dialect: standardDialect() };
    return read.dialect;
  };
  if (bare) {
    const dialect = readOnce(() => source);
    return { tree: { items: [], comments: [] }, program: read?.program, dialect };
  }
  const dialectOf = (path: string, span: Span): Dialect =>
    readOnce(() => files.read(files.paths.relativeTo(source, path), span));
  const proof = readProofFile(source, dialectOf, { adviser: files.adviser });
  // The reader looks ahead for the `program` item. Should that have missed it, the program is read now.
  for (const { path, span } of proof.tree ? itemsOf(proof.tree, 'program') : []) dialectOf(path, span);
  for (const diagnostic of proof.diagnostics) diagnostics.push(diagnostic);
  return { tree: proof.tree, program: read?.program, dialect: read?.dialect ?? standardDialect() };
}

/** Without a search, each recursive predicate of a program needs a contract. */
export interface Surroundings extends Files {
  readonly findModes?: ModeSearch;
}

/** A path that does not end in `.cproof` is a bare program. */
export function load(path: string, files: Surroundings): LoadResult {
  const diagnostics: Diagnostic[] = [];
  const source = attempt(diagnostics, () => files.read(path));
  if (!source) return { diagnostics };
  const bare = !isProofPath(path);
  const { tree, program, dialect } = readInput(source, bare, files, diagnostics);
  const rules = program && { rules: program.rules.length };
  const refused = { ...rules, diagnostics };
  if (!tree || diagnostics.some(isError)) return refused;

  const library = !bare && itemsOf(tree, 'program').length === 0;
  attempt(diagnostics, () => atMostOne(itemsOf(tree, 'program'), 'program'));
  const modules = readModules(source, tree, files, diagnostics);
  if (diagnostics.some(isError)) return refused;

  const search = (own: OwnPredicates): ReadonlyMap<string, string> =>
    files.findModes?.(own, bare ? undefined : source) ?? new Map();
  const environment = elaborateEnvironment(modules, program, files.adviser, search, diagnostics);
  const { symbols, lemmas, predicates, functions, modes, reasons } = environment;
  const unmarked = bare
    ? { ...bareStatement(symbols.program), predicates, functions, modes }
    : statementOf(tree, environment, diagnostics);
  const examples = examplesOf(tree, symbols, diagnostics);
  if (diagnostics.some((diagnostic) => isError(diagnostic) && !isUnsupported(diagnostic))) return refused;

  const faults = faultsIn(unmarked, program ?? unmarked.program, files.adviser, reasons);
  const { statement, unmodelled } = withMarks(
    unmarked,
    faults.filter(({ goal }) => goal),
  );
  const barriers = [
    ...diagnostics.filter(isUnsupported),
    ...faults.flatMap(({ goal, diagnostic }) => (goal ? [] : [diagnostic])),
  ];
  // An invariant may keep the rules from the marked goals, and a counterexample may not need them.
  const mayAvoid = barriers.length === 0 && itemsOf(tree, 'invariant', 'notConfluent').length > 0;
  const unsupported = mayAvoid ? [] : [...barriers, ...diagnosticsOf(unmodelled)];
  const loaded = {
    source,
    tree,
    dialect,
    statement,
    library,
    bare,
    symbols,
    lemmas,
    examples,
    unsupported,
    unmodelled,
  };
  return { loaded, ...rules, diagnostics: diagnostics.filter((diagnostic) => !isUnsupported(diagnostic)) };
}
