// Walks the proofs of the lemmas, each before those that may use it.

import { lemmaFrame } from '../print/frame.js';
import type { Theory } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { rootPosition } from './coverage.js';
import { sparingExactFloats } from './exact-floats.js';
import type { Log } from './walk/log.js';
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
