// The only source of the verdicts `confluent`, `locally-confluent` and `not-confluent`, and of what they rest on.

import { caveatsOf } from './caveats/index.js';
import type { Caveat } from './caveats/index.js';
import type { Program } from './chr/program.js';
import type { Statement } from './chr/statement.js';
import { Counterexample, Theorem, contractsOf } from './kernel/index.js';
import type { Assumption } from './kernel/index.js';
import type { Loaded } from './statement/load.js';

/** Only the type is exported, so no string that is written elsewhere passes for one of these. */
enum Established {
  Confluent = 'confluent',
  LocallyConfluent = 'locally-confluent',
  NotConfluent = 'not-confluent',
}

export type { Established };

/** An assumption of the kernel, or a part of the program that the model leaves out. */
export type Reservation = Assumption | ({ readonly kind: 'not modelled' } & Program['notModelled'][number]);

/** What a build may ask for beyond a file that checks. */
export interface Demands {
  readonly confluence: boolean;
  readonly noAssumptions: boolean;
  readonly noCaveats?: boolean;
}

export interface Conclusion {
  readonly verdict: Established;
  readonly statement: Statement;
  readonly assumptions: readonly Reservation[];
  /** How SWI-Prolog may depart from the model that the theorem is about. A counterexample has no such list. */
  readonly caveats?: readonly Caveat[];
}

export const notModelledIn = ({ notModelled }: Program): Reservation[] =>
  notModelled.map((part) => ({ kind: 'not modelled', ...part }));

/** The evidence must be about this very file, and the file must be within the model. */
export function conclude(loaded: Loaded, evidence: Theorem | Counterexample): Conclusion {
  const { statement } = loaded;
  const isEvidence = evidence instanceof Theorem || evidence instanceof Counterexample;
  if (!isEvidence || evidence.statement !== statement) throw new Error('that is no evidence about this file');
  if (loaded.library || loaded.unsupported.length > 0) throw new Error('this file can have no verdict');
  const leftOut = notModelledIn(statement.program);
  // A counterexample uses no lemma and no termination argument, but its steps may pass over a silent predicate.
  if (evidence instanceof Counterexample)
    return { verdict: Established.NotConfluent, statement, assumptions: [...contractsOf(statement), ...leftOut] };
  const verdict = evidence.claim === 'confluent' ? Established.Confluent : Established.LocallyConfluent;
  const caveats = caveatsOf(loaded, evidence.hints);
  return { verdict, statement, assumptions: [...evidence.assumptions, ...leftOut], caveats };
}

/** Two answers that SWI-Prolog was seen to give. The kernel has not replayed them, and a report must say so. */
export interface Observation {
  readonly observed: true;
}

/** The one verdict that rests on no evidence of the kernel's. It can only fail a build that asks for confluence. */
export const observed = (_witness: Observation): Established => Established.NotConfluent;

/** The demands that are made and not met. */
export const unmetDemands = ({ verdict, assumptions, caveats = [] }: Conclusion, demands: Demands): Demands => ({
  confluence: demands.confluence && verdict !== 'confluent',
  noAssumptions: demands.noAssumptions && assumptions.length > 0,
  noCaveats: demands.noCaveats === true && caveats.length > 0,
});
