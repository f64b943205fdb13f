// Checks one proof file. A positive verdict comes from the kernel's theorem or counterexample, and nowhere else.

import { lemmaFrame } from '../print/frame.js';
import { findCertificate } from '../proposers/arithmetic/index.js';
import { startOf } from '../trusted/chr/span.js';
import { Refusal, Theory, attempt } from '../trusted/kernel/index.js';
import { load } from '../trusted/statement/load.js';
import type { LoadResult, Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { problem } from '../trusted/statement/problems.js';
import type { Files } from '../trusted/syntax/files.js';
import { describeAssumption, describeContracts, notModelledIn } from './assumptions.js';
import { checkCounterexample } from './concrete/counterexample.js';
import { checkCorners, rootPosition } from './coverage.js';
import { hasErrors, refusalAsDiagnostic, resultOf } from './failure.js';
import { checkObligations } from './obligations.js';
import type { FileResult } from './result.js';
import { checkExamples, impossibleContracts, invariantWarnings, unnamedRuleWarning } from './statement-checks.js';
import { withUsedLemmas } from './used-lemmas.js';
import { Log, firstLine } from './walk/log.js';
import { Walker } from './walk/walker.js';

export interface CheckOptions {
  /** Also collect diagrams, and the points that an editor asks about. */
  readonly trace?: boolean;
  /** Look for a concrete state on which each refused claim is false. On unless it is turned off. */
  readonly instances?: boolean;
}

type Findings = Partial<FileResult> & Pick<FileResult, 'diagnostics'>;

function checkLemmas(theory: Theory, { lemmas, dialect }: Loaded, log: Log): void {
  for (const { lemma, goal } of theory.lemmas) {
    const { node, symbols } = lemmas.find((loaded) => loaded.lemma === lemma)!;
    log.turnTo(() => [{ title: 'lemma', text: lemma.name }]);
    if (node.proof) new Walker(log).walk(node.proof, rootPosition(goal, lemmaFrame(lemma), { symbols, dialect }));
  }
}

function checkProof(loaded: Loaded, { trace = false, instances = true }: CheckOptions): Findings {
  const theory = attempt(() => new Theory(withUsedLemmas(loaded), findCertificate));
  if (theory instanceof Refusal) return { diagnostics: [refusalAsDiagnostic(theory, loaded.source)] };
  const log = new Log(trace, instances);
  log.diagnostics.push(...impossibleContracts(theory.setting));
  checkLemmas(theory, loaded, log);
  checkObligations(theory, loaded, log);
  const { corners, missingEntries } = checkCorners(theory, loaded, log);
  const theorem = hasErrors(log) ? undefined : theory.theorem();
  if (!theorem && !hasErrors(log)) throw new Error('a goal is open, but nothing was reported');
  const assumptions = (theorem?.assumptions ?? theory.assumptions).map(describeAssumption);
  const diagnostics = [...log.diagnostics, ...invariantWarnings(loaded, theory.setting), ...unnamedRuleWarning(loaded)];
  const verdict = loaded.library ? undefined : theorem?.claim;
  return { verdict, assumptions, corners, missingEntries, diagnostics, ...(trace && { points: log.points }) };
}

function checkRefutation(loaded: Loaded): Findings {
  const [claim, ...others] = itemsOf(loaded.tree, 'notConfluent');
  const extra = [...others, ...itemsOf(loaded.tree, 'corner', 'remaining', 'obligation')];
  const diagnostics = extra.map(({ span }) =>
    problem('stale-entry', 'a file that claims `not confluent` has no other entries', firstLine(span)),
  );
  const { witness, diagnostics: faults } = checkCounterexample(loaded.statement, claim!, loaded.dialect);
  const assumptions = describeContracts(loaded.statement);
  return { verdict: witness && 'not-confluent', witness, assumptions, diagnostics: [...faults, ...diagnostics] };
}

function findingsIn(loaded: Loaded, options: CheckOptions): Findings {
  if (loaded.bare) {
    const help = 'start a proof with `cproof init` or `cproof prove`';
    return {
      diagnostics: [problem('usage', '`check` takes a .cproof file', startOf(loaded.source), help)],
    };
  }
  if (loaded.library && loaded.tree.items.every(({ kind }) => kind === 'format')) {
    const help = 'a proof starts with `program "FILE.chr".`';
    return {
      diagnostics: [problem('malformed-statement', 'this file claims nothing', startOf(loaded.source), help)],
    };
  }
  if (loaded.unsupported.length > 0) return { diagnostics: loaded.unsupported };
  const findings =
    itemsOf(loaded.tree, 'notConfluent').length > 0 ? checkRefutation(loaded) : checkProof(loaded, options);
  return { ...findings, diagnostics: [...checkExamples(loaded), ...findings.diagnostics] };
}

export const checkFile = (path: string, files: Files, options?: CheckOptions): FileResult =>
  checkLoaded(path, load(path, files), options);

export function checkLoaded(path: string, input: LoadResult, options: CheckOptions = {}): FileResult {
  const { loaded, rules, diagnostics: reading } = input;
  if (!loaded) return { ...resultOf(path, reading), rules };
  const { verdict, witness, assumptions = [], ...findings } = findingsIn(loaded, options);
  const failure = resultOf(path, [...reading, ...findings.diagnostics]);
  return {
    ...failure,
    ...findings,
    diagnostics: failure.diagnostics,
    verdict: failure.verdict ?? verdict,
    assumptions: [...assumptions, ...notModelledIn(loaded.statement.program)],
    rules,
    ...(witness && !failure.verdict && { witness }),
    ...(loaded.library && { library: true, corners: [] }),
    ...(loaded.statement.evaluatesBodyArithmetic && { evaluatesBodyArithmetic: true }),
  };
}
