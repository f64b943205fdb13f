// Walks the proofs of the lemmas, each before those that may use it.

import { lemmaFrame } from '../print/frame.js';
import { PROPOSERS } from '../proposers/index.js';
import type { Lemma } from '../trusted/chr/statement.js';
import { Refusal, Theory, attempt } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { rootPosition } from './coverage.js';
import { sparingExactFloats } from './exact-floats.js';
import { usedLemmas } from './used-lemmas.js';
import { Log, firstLine } from './walk/log.js';
import { Walker } from './walk/walker.js';

export function checkLemmas(theory: Pick<Theory, 'lemmas' | 'setting'>, { lemmas, dialect }: Loaded, log: Log): void {
  const written = new Map(lemmas.map((loaded) => [loaded.lemma, loaded]));
  for (const { lemma, goal } of theory.lemmas) {
    const {
      node: { proof },
      symbols,
    } = written.get(lemma)!;
    const position = rootPosition(goal, lemmaFrame(lemma), { symbols, dialect });
    log.turnTo(() => [{ title: 'lemma', text: lemma.name }]);
    if (proof) sparingExactFloats(theory.setting, log, () => new Walker(log).walk(proof, position));
  }
}

/** No counterexample rests on a lemma, so in a file that claims one, a lemma that fails is a warning. */
export function lemmaWarnings(loaded: Loaded): Diagnostic[] {
  const used = usedLemmas(loaded);
  const written = loaded.lemmas.filter(({ lemma, node }) => used.has(lemma) && node.proof);
  if (written.length === 0) return [];
  const warning = ({ name, span }: Lemma, reason: string): Diagnostic => ({
    code: 'unproved-lemma',
    message: `the lemma ${name} is not proved, though the counterexample does not need it`,
    span: firstLine(span),
    notes: [{ title: 'reason', text: reason }],
  });
  const theory = attempt(() => new Theory(loaded.statement, PROPOSERS, (lemma) => used.has(lemma)));
  if (theory instanceof Refusal) return written.map(({ lemma }) => warning(lemma, theory.reason));
  return theory.lemmas.flatMap((one) => {
    const log = new Log(false, false);
    checkLemmas({ lemmas: [one], setting: theory.setting }, loaded, log);
    return one.goal.isProved ? [] : [warning(one.lemma, log.diagnostics[0]?.message ?? 'its proof is incomplete')];
  });
}
