// Gives modes to the program's own predicates. An untrusted search makes conjectures, and the kernel proves them.

import { and, atomsIn, termsOf } from '../chr/formula.js';
import { inputsOf } from '../chr/modes.js';
import { PRELUDE, bareStatement, libraryFor } from '../chr/prelude.js';
import { callsOf } from '../chr/program.js';
import type { Program } from '../chr/program.js';
import type { Source } from '../chr/span.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, mostGeneral } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import { ELEMENT, Recursion } from '../kernel/index.js';
import type { Conjecture, Expansion, Hints, Objection } from '../kernel/index.js';
import { IMPURE, NOT_FINITE, findSymbol, isNotFinite, subtermsOf } from './evaluables.js';
import type { ContractKinds } from './unfold/tests.js';
import { Unfolder } from './unfold/unfolder.js';

/** It answers, by indicator, why a predicate got no mode. */
export type ModeSearch = (predicates: OwnPredicates, proof: Source | undefined) => ReadonlyMap<string, string>;

/** A conjecture may only speak of the call's own variables, in symbols whose meaning is fixed. */
function isClosed({ goal, outputs }: Expansion, { domain, measure, succeeds, laws, elementLaws }: Conjecture): boolean {
  const [parameters, inputs] = [argsOf(goal.term), inputsOf({ outputs }, argsOf(goal.term))];
  const isOver = (terms: readonly Term[], variables: readonly Term[]): boolean =>
    subtermsOf(terms).every((term) =>
      term.kind === 'variable'
        ? variables.includes(term)
        : term.kind !== 'call' || ['eval', 'length', 'size'].includes(term.name),
    );
  const atoms = atomsIn(and(domain, succeeds, ...laws, ...elementLaws));
  return (
    atoms.every((atom) => atom.kind === 'test' || (atom.kind === 'predicate' && PRELUDE.has(atom.predicate))) &&
    isOver([measure, ...[domain, succeeds].flatMap(termsOf)], inputs) &&
    isOver(laws.flatMap(termsOf), parameters) &&
    isOver(elementLaws.flatMap(termsOf), [...parameters, ELEMENT])
  );
}

export class OwnPredicates {
  #statement: Statement;

  constructor(
    program: Program,
    readonly contracts: ContractKinds,
  ) {
    this.#statement = { ...bareStatement(program), modes: libraryFor(program, contracts) };
  }

  /** It has the library's modes, and those that have been proved. */
  get statement(): Statement {
    return this.#statement;
  }

  /** Nothing unless the predicate has plain clauses, no contract, and no mode with these outputs yet. */
  attempt(indicator: string, outputs: readonly number[]): Attempt | undefined {
    const { program } = this.#statement;
    const [first] = program.definitions.get(indicator) ?? [];
    if (!first || this.contracts.has(indicator)) return undefined;
    const goal = { kind: 'call', term: mostGeneral(indicator), span: first.span } as const;
    const body = Unfolder.expand(goal, program, this.contracts);
    if (!body) return undefined;
    const terms = callsOf(body).flatMap(({ term }) => argsOf(term));
    if (findSymbol(terms, IMPURE) || findSymbol(terms, NOT_FINITE) || subtermsOf(terms).some(isNotFinite))
      return undefined;
    const positions = argsOf(goal.term).flatMap((_, position) => (outputs.includes(position) ? position : []));
    const expansion = { goal, body, outputs: positions };
    const prove: Attempt['prove'] = (conjecture, hints) => {
      const isRepeated = this.#statement.modes.get(indicator)?.some((mode) => mode.outputs.join() === positions.join());
      if (isRepeated || !isClosed(expansion, conjecture)) throw new Error(`that is no conjecture about ${indicator}`);
      const outcome = new Recursion(this.#statement, expansion, conjecture).prove(hints);
      if (typeof outcome === 'string' || !('modes' in outcome)) return outcome;
      return { adopt: () => (this.#statement = { ...this.#statement, ...outcome }) };
    };
    return { ...expansion, prove };
  }
}

export interface Attempt extends Expansion {
  /** The predicate gets the mode if that is then adopted. Throws a `Refusal` if the clauses leave the model. */
  readonly prove: (conjecture: Conjecture, hints: Hints) => Objection | { readonly adopt: () => void };
}
