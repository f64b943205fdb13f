// Opens a program or a proof file for SWI-Prolog. It needs cproof's own reader only for a proof's statement.

import { hasErrors, resultOf, withinLimits } from '../check/failure.js';
import type { FileResult } from '../check/result.js';
import { sourceOf, wholeFile, withOverlay } from '../disk/files.js';
import { checkInvariant } from '../trusted/chr/concrete/invariant.js';
import type { InvariantCheck } from '../trusted/chr/concrete/invariant.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { LIBRARY_FUNCTIONS, libraryKey } from '../trusted/chr/library/symbols.js';
import { PRELUDE, bareStatement } from '../trusted/chr/prelude.js';
import type { Source } from '../trusted/chr/span.js';
import type { Statement } from '../trusted/chr/statement.js';
import { argsOf, compound } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { load } from '../trusted/statement/load.js';
import type { LoadResult, Loaded } from '../trusted/statement/load.js';
import { itemsOf as itemsIn, shapeOf } from '../trusted/statement/nodes.js';
import type { Shape } from '../trusted/statement/nodes.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { standardDialect } from '../trusted/syntax/dialect.js';
import { diagnosticOf, refusal } from '../trusted/syntax/errors.js';
import { isProofPath } from '../trusted/syntax/files.js';
import type { Files } from '../trusted/syntax/files.js';
import { readProgram } from '../trusted/syntax/program.js';
import { readProofFile } from '../trusted/syntax/proof.js';
import type { TermNode } from '../trusted/syntax/tree.js';
import { withProlog } from './index.js';
import type { LoadOptions, LoadedProgram, Prolog } from './index.js';
import { canonical, itemsOf, textOf } from './tokens.js';

export interface Subject {
  readonly program: LoadedProgram;
  /** Loads the program once more, in another way. */
  readonly reload: (options: Pick<LoadOptions, 'order' | 'traced'>) => Promise<LoadedProgram>;
  /** Only its invariant and its equivalence are certain to be those of the file. */
  readonly statement: Statement;
  /** Absent for a bare program. */
  readonly proof?: Loaded;
}

/** No invariant and no equivalence. */
const emptyStatement = (files: Files): Statement => bareStatement(readProgram(sourceOf('', ''), files).program!);

export const hasInvariant = ({ invariant }: Statement): boolean =>
  invariant.only !== undefined || invariant.clauses.length > 0;

/** Without an invariant, a query may also call the program's Prolog predicates. */
export const checkQuery = (statement: Statement, query: readonly Callable[]): InvariantCheck =>
  hasInvariant(statement) ? checkInvariant(statement, queryState(query)) : { holds: true };

function programOf(path: string, files: Files): Source {
  const source = files.read(path);
  if (!isProofPath(path)) return source;
  let program: Source | undefined;
  const { diagnostics } = readProofFile(source, (named, span) => {
    program = files.read(files.paths.relativeTo(source, named), span);
    return standardDialect();
  });
  if (program) return program;
  const [fault] = diagnostics;
  throw fault
    ? refusal(fault.code, fault.message, fault.span)
    : refusal('usage', 'this file has no program', wholeFile(path));
}

const DECLARING_OPTIONS = ['mode', 'type_declaration', 'type_definition'];

/** The program's declarations alone, which is all that most statements refer to. */
function declarationsOf({ clauses }: LoadedProgram): string {
  const directives = clauses.flatMap((clause) =>
    textOf(clause) === ':-' && argsOf(clause).length === 1 ? argsOf(clause) : [],
  );
  const declares = (goal: Term): boolean =>
    ['op', 'chr_constraint', 'chr_type', 'constraints'].includes(textOf(goal)) ||
    (['chr_option', 'option'].includes(textOf(goal)) && DECLARING_OPTIONS.includes(textOf(argsOf(goal)[0]))) ||
    (textOf(goal) === 'use_module' && textOf(argsOf(goal)[0]) === 'library') ||
    (textOf(goal) === 'set_prolog_flag' && textOf(argsOf(goal)[0]) === 'double_quotes');
  return directives
    .flatMap((goal) => (textOf(goal) === 'module' ? itemsOf(argsOf(goal)[1]) : [goal]))
    .filter(declares)
    .map((goal) => `${canonical(compound(':-', [goal]))}.\n`)
    .join('');
}

/** The terms that are written anywhere in a part of a proof file. */
function compoundsIn(part: unknown, found: Shape[] = []): Shape[] {
  if (typeof part !== 'object' || part === null) return found;
  if ('kind' in part && part.kind === 'compound') found.push(shapeOf(part as TermNode)!);
  for (const [key, inner] of Object.entries(part)) if (key !== 'span') compoundsIn(inner, found);
  return found;
}

/**
 * Whether a symbol of the statement may mean something else beside the whole program than beside its declarations.
 * Example: `msort(L)` is a function if a rule calls `msort/2`, and `last(L, X)` is the program's own if it has one.
 */
function needsClauses({ tree, symbols }: Loaded, { clauses }: LoadedProgram): boolean {
  const headOf = (clause: Term): Term => ([':-', '=>'].includes(textOf(clause)) ? argsOf(clause)[0]! : clause);
  const own = clauses.filter((clause) => textOf(clause) !== ':-' || argsOf(clause).length === 2).map(headOf);
  const isSettled = (indicator: string): boolean =>
    symbols.program.constraints.has(indicator) ||
    symbols.contracts.has(indicator) ||
    symbols.functions.has(indicator) ||
    (symbols.predicates.has(indicator) && !PRELUDE.has(symbols.predicates.get(indicator)!));
  return compoundsIn(itemsIn(tree, 'invariant', 'equivalence', 'define', 'function')).some(
    ({ name, args, indicator }) =>
      !isSettled(indicator) &&
      (LIBRARY_FUNCTIONS.has(libraryKey(indicator)) ||
        own.some(
          (head) => [name, name.replace(/_\d+$/, '')].includes(textOf(head)) && argsOf(head).length >= args.length,
        )),
  );
}

/** What the model lacks of the program does not matter here. What it lacks of the statement does. */
const faultsOf = ({ loaded, diagnostics }: LoadResult): Diagnostic[] =>
  loaded ? loaded.unsupported.filter(({ span }) => isProofPath(span.source.path)) : diagnostics;

function readProof(path: string, files: Files, program: LoadedProgram): Loaded | Diagnostic[] {
  const whole = load(path, files);
  if (whole.loaded && faultsOf(whole).length === 0) return whole.loaded;
  const outline = load(path, withOverlay(files, new Map([[program.sources[0]!.path, declarationsOf(program)]])));
  if (outline.loaded && faultsOf(outline).length === 0 && !needsClauses(outline.loaded, program)) return outline.loaded;
  const inProof = faultsOf(outline).filter(({ span }) => isProofPath(span.source.path));
  const programIsRead = whole.rules !== undefined;
  return programIsRead || inProof.length === 0 ? faultsOf(whole) : inProof;
}

/** There is no subject if a diagnostic is an error. */
async function openSubject(
  path: string,
  files: Files,
  prolog: Prolog,
): Promise<{ subject?: Subject; diagnostics: readonly Diagnostic[] }> {
  let source: Source;
  try {
    source = programOf(path, files);
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)] };
  }
  const program = await prolog.load(source, { files });
  const { diagnostics } = program;
  if (hasErrors(program)) return { diagnostics };
  const proof = isProofPath(path) ? readProof(path, files, program) : undefined;
  if (Array.isArray(proof)) return { diagnostics: [...diagnostics, ...proof] };
  const reload: Subject['reload'] = (options) => prolog.load(source, { ...options, files });
  return { subject: { program, reload, statement: proof?.statement ?? emptyStatement(files), proof }, diagnostics };
}

/** Works on a file in a SWI-Prolog of its own. The work is given the warnings from loading it. */
export async function withSubject<Result extends FileResult>(
  path: string,
  files: Files,
  work: (subject: Subject, warnings: readonly Diagnostic[]) => Promise<Result>,
): Promise<Result | FileResult> {
  try {
    return await withProlog(async (prolog) => {
      const { subject, diagnostics } = await openSubject(path, files, prolog);
      return subject ? work(subject, diagnostics) : resultOf(path, diagnostics);
    });
  } catch (error) {
    return withinLimits(path, () => {
      throw error;
    });
  }
}
