// Drops from a proved proposal all that its proof can do without, and notes why the rest is there.

import { isProof } from './attempts.js';
import type { Attempts, Limits, Obstacle, Proof } from './attempts.js';
import { partsOf, without } from './proposal.js';
import type { Clause, Part, Proposal } from './proposal.js';

export interface Weakened {
  readonly proof: Proof;
  readonly reasons: ReadonlyMap<Part, string>;
  /** The budget ended first, so the proposal may hold more than is needed. */
  readonly isCutShort: boolean;
}

/** Sets of parts to drop, those that narrow the theorem most coming first. A large set may spare many tries. */
function cutsOf({ semantics, tolerances, clauses, hasOnly }: Proposal, mayDropOnly: boolean): Part[][] {
  const ofKind = (...kinds: Clause['kind'][]): Clause[] => clauses.filter(({ kind }) => kinds.includes(kind));
  const tests = ofKind('type', 'sign');
  const byHead = [...new Set(tests.map(({ test }) => test!.head))].map((head) =>
    tests.filter(({ test }) => test!.head === head),
  );
  const singly = (parts: readonly Part[]): Part[][] => parts.map((part) => [part]);
  return [
    ...singly(semantics.filter((item) => item === 'rules in order')),
    ...singly(tolerances.toReversed()),
    ...singly(ofKind('count', 'key', 'order')),
    ...singly(semantics.toReversed()),
    ofKind('declared', 'type', 'sign', 'unknown'),
    ofKind('unknown'),
    ofKind('sign'),
    ...singly(ofKind('declared')),
    ...byHead,
    ...singly(tests.filter(({ test }) => test!.implies.length === 0)),
    ...singly(tests.toReversed()),
    ...singly(ofKind('unknown', 'history')),
    ...singly(hasOnly && mayDropOnly ? ['only'] : []),
  ];
}

/** `mayGoOn` is asked before each try. */
export function weaken(start: Proof, attempts: Attempts, effort: number, mayGoOn: () => boolean): Weakened {
  const limits: Limits = { effort, sparesExactFloats: !start.assumesExactFloats };
  const tryWithout = (proof: Proof, cut: readonly Part[]): Proof | Obstacle => {
    const outcome = attempts.prove(without(proof.proposal, cut), limits);
    const hasOwnArgument = outcome.proposal.argument?.startsWith('terminates');
    if (isProof(outcome) || outcome.kind !== 'termination' || !hasOwnArgument) return outcome;
    return attempts.withTermination(outcome.proposal, limits) ?? outcome;
  };
  const cuts = cutsOf(start.proposal, !attempts.subject.needsOnly);
  const [reasons, needed] = [new Map<Part, string>(), [] as Part[][]];
  let proof = start;
  for (const whole of cuts) {
    const left = partsOf(without(proof.proposal, whole));
    const cut = partsOf(proof.proposal).filter((part) => !left.includes(part));
    const isHopeless = needed.some((parts) => parts.every((part) => !left.includes(part)));
    if (cut.length === 0 || isHopeless) continue;
    if (!mayGoOn()) return { proof, reasons, isCutShort: true };
    const outcome = tryWithout(proof, cut);
    if (isProof(outcome)) proof = outcome;
    else if (!mayGoOn()) return { proof, reasons, isCutShort: true };
    else {
      needed.push(cut);
      const heads = new Set(cut.map((part) => (typeof part === 'object' && 'test' in part ? part.test?.head : part)));
      for (const part of heads.size === 1 ? cut : [])
        if (!reasons.has(part)) reasons.set(part, `without this, ${outcome.reason}`);
    }
  }
  return { proof, reasons, isCutShort: false };
}
