// Makes a proof shorter and flatter. Each change is kept only if the checker accepts the whole proof with it.

import { textOfDraft } from './draft.js';
import type { Draft, DraftCase } from './draft.js';
import { closes } from './trial.js';
import type { Site } from './trial.js';

const MAX_TRIALS = 60;

const isSame = (a: Draft, b: Draft): boolean => textOfDraft(a, 0) === textOfDraft(b, 0);

const conjunct = (condition: string): string => (condition.includes(' ; ') ? `(${condition})` : condition);

function* simplerSplits(cases: readonly DraftCase[]): Generator<Draft> {
  const split = (changed: readonly DraftCase[]): Draft => ({ kind: 'split', cases: changed });
  const last = cases.at(-1)!;
  for (const { proof } of cases) yield proof;
  if (last.condition === undefined && last.proof.kind === 'split')
    yield split([...cases.slice(0, -1), ...last.proof.cases]);
  for (const [index, { condition, proof }] of cases.entries()) {
    if (cases.length > 2) yield split(cases.filter((_, other) => other !== index));
    const [first, rest] = proof.kind === 'split' && proof.cases.length === 2 ? proof.cases : [];
    if (condition === undefined || first?.condition === undefined || !isSame(rest!.proof, last.proof)) continue;
    const both = { condition: `${conjunct(condition)}, ${conjunct(first.condition)}`, proof: first.proof };
    yield split(cases.map((each, other) => (other === index ? both : each)));
  }
}

/** The drafts that differ from this one by one simplification, the outermost first. */
function* simpler(draft: Draft): Generator<Draft> {
  if (draft.kind === 'given') {
    yield draft.then;
    for (const then of simpler(draft.then)) yield { ...draft, then };
  } else if (draft.kind === 'split') {
    yield* simplerSplits(draft.cases);
    for (const changed of draft.cases) {
      for (const proof of simpler(changed.proof))
        yield { ...draft, cases: draft.cases.map((each) => (each === changed ? { ...each, proof } : each)) };
    }
  }
}

export function tidied(draft: Draft, site: Site, trials = MAX_TRIALS): Draft {
  let left = trials;
  for (const candidate of simpler(draft)) {
    if (left === 0) break;
    left--;
    if (closes(candidate, site)) return tidied(candidate, site, left);
  }
  return draft;
}
