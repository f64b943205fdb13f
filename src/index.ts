// cproof as a library. Each function returns what `--json` prints for one file, and throws only on a bug or a bad call.

import type { ShownLoop } from './check/concrete/loop.js';
import { withDemands } from './check/demands.js';
import { withinLimits } from './check/failure.js';
import { checkFile } from './check/file.js';
import { listCorners } from './check/listing.js';
import type { FileResult } from './check/result.js';
import { diskFiles, relativeTo, sourceOf, withOverlay } from './disk/files.js';
import { isProofPath } from './disk/library.js';
import { inferFile } from './infer/index.js';
import type { InferResult, Inferred } from './infer/index.js';
import { runFileInProlog } from './prolog/run.js';
import type { PrologRun, PrologRunOptions } from './prolog/run.js';
import { proveFile } from './prove/index.js';
import { refuteFile } from './refute/file.js';
import type { RefuteResult } from './refute/file.js';
import { refuteFileInProlog } from './refute/prolog/index.js';
import { reportOf } from './report/json.js';
import type { FileReport } from './report/json.js';
import { standardDialect } from './trusted/syntax/dialect.js';
import type { Files } from './trusted/syntax/files.js';
import { readProofFile } from './trusted/syntax/proof.js';

export type { ShownLoop } from './check/concrete/loop.js';
export type { Inferred } from './infer/index.js';
export type { ShownAnswer } from './prolog/outcome.js';
export type { PrologRun, PrologRunOptions } from './prolog/run.js';
export type { CornerKind, CornerStatus, ObservedRun, ShownStep, ShownWitness, Verdict } from './check/result.js';
export type { CaveatReport, CornerReport, DiagnosticReport, FileReport, Location } from './report/json.js';
export type { CaveatKind } from './trusted/caveats/index.js';
export type { Code } from './trusted/syntax/diagnostic.js';

/** A proof, a program or both, as strings. Any other file is read from `files`, or else from the disk. */
export interface Texts {
  readonly proof?: string;
  /** With a proof, this stands for the file that its `program` item names. */
  readonly program?: string;
  /** The path of the proof, or of a program alone: for diagnostics, and for the files that it names. */
  readonly path?: string;
  /** Texts by path, which hide the files on disk. */
  readonly files?: Readonly<Record<string, string>>;
}

/** The path of a `.cproof` file or of a bare program, or texts. */
export type Input = string | Texts;

export interface CheckOptions {
  /** Fail on local confluence and on a counterexample. */
  readonly requireConfluence?: boolean;
  /** Fail if the verdict takes anything on trust. */
  readonly noAssumptions?: boolean;
  /** Fail if SWI-Prolog may depart from the model under the invariant. */
  readonly noCaveats?: boolean;
}

export interface SearchOptions {
  /** How much work the search may do. */
  readonly budget?: number;
}

function open(input: Input): { path: string; files: Files } {
  if (typeof input === 'string') return { path: input, files: diskFiles };
  const { proof, program, files = {} } = input;
  const main = proof ?? program;
  if (main === undefined && input.path === undefined) throw new TypeError('the input has no proof, program or path');
  const path = input.path ?? (proof === undefined ? 'input.chr' : 'input.cproof');
  if (main !== undefined && isProofPath(path) !== (proof !== undefined)) {
    throw new TypeError('the path of a proof ends in .cproof, and that of a program does not');
  }
  const texts = new Map(Object.entries(files));
  if (main !== undefined) texts.set(path, main);
  if (proof !== undefined && program !== undefined) {
    const source = sourceOf(path, proof);
    readProofFile(source, (named) => {
      texts.set(relativeTo(source, named), program);
      return standardDialect();
    });
  }
  return { path, files: withOverlay(diskFiles, texts) };
}

function work<Result>(input: Input, job: (path: string, files: Files) => Result): Result | FileResult {
  const { path, files } = open(input);
  return withinLimits(path, () => job(path, files));
}

function budgetOf({ budget }: SearchOptions): SearchOptions {
  if (budget === undefined || (Number.isSafeInteger(budget) && budget > 0)) return { budget };
  throw new RangeError('a budget is a positive integer');
}

/** Checks a proof. */
export function check(input: Input, options: CheckOptions = {}): FileReport {
  const demands = {
    confluence: options.requireConfluence === true,
    noAssumptions: options.noAssumptions === true,
    noCaveats: options.noCaveats === true,
  };
  return reportOf(work(input, (path, files) => withDemands(checkFile(path, files), demands, files)));
}

/** Lists the critical corners. `entries` has the text of each, ready to paste into a proof. */
export function corners(input: Input): FileReport & { readonly entries: readonly string[] } {
  const result = work(input, listCorners);
  return reportOf(result, { entries: 'entries' in result ? result.entries : [] });
}

export interface ProveOptions extends SearchOptions {
  /** Add to the statement what it lacks. */
  readonly infer?: boolean;
  /** With `infer`, queries that the theorem must cover. */
  readonly examples?: readonly string[];
}

export interface ProveReport extends FileReport {
  /** The whole proof file, which need not claim the `witness`. Absent if the input is invalid or unsupported. */
  readonly text?: string;
  /** The text differs from the proof that was given, if one was. */
  readonly changed: boolean;
  /** Suggestions for the statement, renamed rules that were followed, and what a stronger verdict lacks. */
  readonly notes: readonly { readonly title: string; readonly text: string }[];
  /** Only with `infer`, and if there is a `text`. */
  readonly inferred?: Inferred;
}

/** Finds or repairs a proof. It writes no file. */
export function prove(input: Input, options: ProveOptions = {}): ProveReport {
  const { infer, examples = [] } = options;
  if (!Array.isArray(examples) || examples.some((query) => typeof query !== 'string'))
    throw new TypeError('examples are an array of strings');
  if (examples.length > 0 && infer !== true) throw new TypeError('examples need `infer`');
  const result = work(input, (path, files): InferResult =>
    infer === true
      ? inferFile(path, files, { ...budgetOf(options), examples })
      : proveFile(path, files, budgetOf(options)),
  );
  const { text, changed = false, notes = [], inferred } = 'changed' in result ? result : {};
  return reportOf(result, { text, changed, notes, inferred });
}

export interface RefuteReport extends FileReport {
  /** A query that does not end, if one was met. */
  readonly loop?: ShownLoop;
}

/** Searches for a counterexample, which is the report's `witness` if there is one. */
export function refute(input: Input, options: SearchOptions = {}): RefuteReport {
  const result: RefuteResult = work(input, (path, files) => refuteFile(path, files, budgetOf(options)));
  return reportOf(result, { loop: result.loop });
}

/** Searches for a query whose answer in SWI-Prolog depends on the order of goals or rules. This runs the program. */
export async function refuteInProlog(input: Input, options: SearchOptions = {}): Promise<RefuteReport> {
  const { path, files } = open(input);
  const result = await refuteFileInProlog(path, files, budgetOf(options));
  return reportOf(result, { loop: result.loop });
}

/** Runs a query in SWI-Prolog. The fields of the run are absent if the program or the query cannot be read. */
export async function runInProlog(
  input: Input,
  query: string,
  options: PrologRunOptions = {},
): Promise<FileReport & Partial<PrologRun>> {
  if (typeof query !== 'string') throw new TypeError('a query is a string');
  const { path, files } = open(input);
  const bounds = { all: options.all === true, ...budgetOf(options) };
  const result = await runFileInProlog(path, files, query, bounds);
  return reportOf(result, result.run);
}
