// Checks one proof file: gathers a theorem or a counterexample, and has `trusted/verdict.ts` draw the conclusion.

import { describeAssumption } from '../print/assumptions.js';
import { PROPOSERS } from '../proposers/index.js';
import { startOf } from '../trusted/chr/span.js';
import { Refusal, Theory, attempt, contractsOf } from '../trusted/kernel/index.js';
import type { Assumption, Counterexample, Theorem } from '../trusted/kernel/index.js';
import { load } from '../trusted/statement/load.js';
import type { LoadResult, Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { problem } from '../trusted/statement/problems.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { conclude, notModelledIn } from '../trusted/verdict.js';
import { checkCounterexample } from './concrete/counterexample.js';
import { checkCorners } from './coverage.js';
import { outsideModel } from './exclusion.js';
import { hasErrors, refusalAsDiagnostic, resultOf } from './failure.js';
import { findingsOf, semanticsFindings } from './findings.js';
import { checkLemmas, lemmaWarnings } from './lemmas.js';
import { checkObligations } from './obligations.js';
import { withOrderAdvice } from './order/advice.js';
import type { FileResult } from './result.js';
import { checkExamples, impossibleContracts, invariantWarnings, unnamedRuleWarning } from './statement-checks.js';
import { usedLemmas } from './used-lemmas.js';
import { Log, firstLine } from './walk/log.js';

export interface CheckOptions {
  /** Also collect diagrams, and the points that an editor asks about. */
  readonly trace?: boolean;
  /** Look for a concrete state on which each refused claim is false. On unless it is turned off. */
  readonly instances?: boolean;
}

interface Findings extends Pick<Partial<FileResult>, 'corners' | 'missingEntries' | 'points' | 'witness'> {
  readonly diagnostics: readonly Diagnostic[];
  readonly evidence?: Theorem | Counterexample;
  /** What the parts that checked rest on, for a result that has no conclusion. */
  readonly assumed?: readonly Assumption[];
}

function checkProof(loaded: Loaded, { trace = false, instances = true }: CheckOptions): Findings {
  const used = usedLemmas(loaded);
  const theory = attempt(() => new Theory(loaded.statement, PROPOSERS, (lemma) => used.has(lemma)));
  if (theory instanceof Refusal) return { diagnostics: [refusalAsDiagnostic(theory, loaded.source)] };
  theory.setting.prover.mayAssumeExactFloats = false;
  const log = new Log(trace, instances);
  log.diagnostics.push(...impossibleContracts(theory.setting));
  checkLemmas(theory, loaded, log);
  checkObligations(theory, loaded, log);
  const { corners, missingEntries } = checkCorners(theory, loaded, log);
  const theorem = hasErrors(log) ? undefined : theory.theorem();
  if (!theorem && !hasErrors(log)) throw new Error('a goal is open, but nothing was reported');
  const assumed = theory.assumptions;
  // No verdict rests on a warning.
  theory.setting.prover.mayAssumeExactFloats = true;
  const diagnostics = [
    ...withOrderAdvice(log, loaded),
    ...invariantWarnings(loaded, theory.setting),
    ...unnamedRuleWarning(loaded),
  ];
  return { evidence: theorem, assumed, corners, missingEntries, diagnostics, ...(trace && { points: log.points }) };
}

function checkRefutation(loaded: Loaded): Findings {
  const [claim, ...others] = itemsOf(loaded.tree, 'notConfluent');
  const extra = [...others, ...itemsOf(loaded.tree, 'corner', 'remaining', 'obligation')];
  const diagnostics = extra.map(({ span }) =>
    problem('stale-entry', 'a file that claims `not confluent` has no other entries', firstLine(span)),
  );
  const { counterexample, witness, diagnostics: faults } = checkCounterexample(loaded, claim!);
  return {
    evidence: counterexample,
    witness,
    assumed: contractsOf(loaded.statement),
    diagnostics: [...faults, ...diagnostics, ...lemmaWarnings(loaded)],
  };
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
  const outside = outsideModel(loaded);
  if (outside.length > 0) return { diagnostics: outside };
  const findings =
    itemsOf(loaded.tree, 'notConfluent').length > 0 ? checkRefutation(loaded) : checkProof(loaded, options);
  return { ...findings, diagnostics: [...checkExamples(loaded), ...findings.diagnostics] };
}

export const checkFile = (path: string, files: Files, options?: CheckOptions): FileResult =>
  checkLoaded(path, load(path, files), options);

export function checkLoaded(path: string, input: LoadResult, options: CheckOptions = {}): FileResult {
  const { loaded, rules, diagnostics: reading } = input;
  if (!loaded) return { ...resultOf(path, reading), rules };
  const { evidence, witness, assumed = [], ...findings } = findingsIn(loaded, options);
  const failure = resultOf(path, [...reading, ...findings.diagnostics]);
  const result = { ...failure, ...findings, diagnostics: failure.diagnostics, rules };
  if (evidence && !failure.verdict && !loaded.library)
    return { ...result, ...findingsOf(conclude(loaded, evidence)), ...(witness && { witness }) };
  return {
    ...result,
    assumptions: [...assumed, ...notModelledIn(loaded.statement.program)].map(describeAssumption),
    ...(loaded.library && { library: true, corners: [] }),
    ...semanticsFindings(loaded.statement),
  };
}
