// Turns a statement into goals, and proved goals into a theorem.

import { TRUE, instantiate, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { memoized } from '../../chr/maps.js';
import type { Rule } from '../../chr/program.js';
import { equationsOf, levelOf, storedBuiltins } from '../../chr/statement.js';
import type { Contract, Lemma, Statement, TermLemma } from '../../chr/statement.js';
import type { Hints } from '../entailment/hints.js';
import { Prover } from '../entailment/knowledge.js';
import { Refusal } from '../refusal.js';
import type { Pairer } from '../rules/ends.js';
import { Goal } from '../rules/goal.js';
import type { Claim } from '../rules/goal.js';
import { LemmaScope } from '../rules/lemma-scope.js';
import { positioned } from '../scenes/items.js';
import { Scene } from '../scenes/scene.js';
import type { Setting } from '../scenes/scene.js';
import { criticalCorners, freshHeads, onOwnHeads } from './corners.js';
import type { Corner, Wing } from './corners.js';
import { illFounded } from './definitions.js';
import { effectOfBuiltin, effectsOfRule, enabling, headValues } from './effects.js';
import { measureObligations } from './measures.js';
import type { Obligation } from './obligation.js';
import { preservation } from './preservation.js';
import { rankObligations } from './ranks.js';
import { meaningOf } from './rule-meaning.js';

export type Assumption =
  | { readonly kind: 'terminates' | 'exact floats' }
  | { readonly kind: 'contract'; readonly contract: Contract }
  | { readonly kind: 'lemma'; readonly lemma: TermLemma };

export const contractsOf = ({ contracts }: Statement): Assumption[] =>
  [...contracts.values()].map((contract) => ({ kind: 'contract', contract }));

const FROM_PROVED_GOALS = Symbol('from proved goals');

/** Only `Theory.theorem` can make one. */
export class Theorem {
  // A private member makes the type nominal: no object literal passes for one.
  declare private readonly proved: true;

  constructor(
    key: typeof FROM_PROVED_GOALS,
    readonly statement: Statement,
    readonly assumptions: readonly Assumption[],
    /** For further questions about the statement, such as which caveats it has. */
    readonly hints: Hints,
  ) {
    if (key !== FROM_PROVED_GOALS) throw new Error('only proved goals make a theorem');
  }

  /** With a termination argument or an order of the rules every join is decreasing, and that gives confluence. */
  get claim(): 'confluent' | 'locally-confluent' {
    return this.statement.termination || this.statement.labelling ? 'confluent' : 'locally-confluent';
  }
}

/** All that the kernel asks of untrusted code. */
export type Proposers = Hints & Pairer;

/** The goals of a statement. Throws a `Refusal` if the statement is outside the model or past a limit. */
export class Theory {
  readonly setting: Setting;
  readonly corners: readonly { readonly corner: Corner; readonly goal: Goal }[];
  readonly lemmas: readonly { readonly lemma: Lemma; readonly goal: Goal }[];
  readonly obligations: readonly { readonly obligation: Obligation; readonly goal: Goal }[];

  /** A lemma that is not `wanted` needs no proof, and cannot be used. */
  constructor(statement: Statement, proposers: Proposers, wanted: (lemma: Lemma) => boolean = () => true) {
    const cycle = illFounded(statement);
    if (cycle) throw new Refusal('ill-founded-definition', cycle.reason);
    demandFittingTermination(statement);
    const setting = (this.setting = { statement, prover: new Prover(statement, proposers) });
    const lemmas = statement.lemmas.filter(wanted);
    const goalOf = (scene: Scene, claim: Claim, current?: Lemma): Goal =>
      new Goal(scene, claim, new LemmaScope(lemmas, current), proposers);
    this.lemmas = lemmas
      .filter((lemma) => !isAssumed(lemma))
      .map((lemma) => ({ lemma, goal: goalOf(lemmaScene(lemma, setting), claimOf(lemma), lemma) }));
    this.obligations = obligationsOf(setting).map((obligation) => ({
      obligation,
      goal: goalOf(obligation.scene, { kind: 'holds', formula: obligation.claim }),
    }));
    // A corner's goal is made when it is first asked for. Many never are, as the corner commutes.
    const goalAt = memoized((corner: Corner) => goalOf(cornerScene(corner, setting), { kind: 'joinable', corner }));
    this.corners = criticalCorners(statement, setting.prover.vocabulary.stability).map((corner) => ({
      corner,
      get goal(): Goal {
        return goalAt(corner);
      },
    }));
  }

  /** All that the goals proved so far rest on. */
  get assumptions(): Assumption[] {
    const { statement, prover } = this.setting;
    return [
      ...(statement.termination?.kind === 'assumed' ? [{ kind: 'terminates' } as const] : []),
      ...contractsOf(statement),
      ...statement.lemmas.filter(isAssumed).map((lemma) => ({ kind: 'lemma', lemma }) as const),
      ...(prover.assumedExactFloats ? [{ kind: 'exact floats' } as const] : []),
    ];
  }

  /** The theorem, if every lemma, every obligation and every corner that does not commute is proved. */
  theorem(): Theorem | undefined {
    const needed = [...this.lemmas, ...this.obligations, ...this.corners.filter(({ corner }) => !corner.commutes)];
    if (!needed.every(({ goal }) => goal.isProved)) return undefined;
    const { statement, prover } = this.setting;
    return new Theorem(FROM_PROVED_GOALS, statement, this.assumptions, prover.vocabulary.hints);
  }
}

/** Equations must keep what falls along the rules of level 0, and only of measures can that be shown. */
function demandFittingTermination(statement: Statement): void {
  const { termination, labelling } = statement;
  if (termination?.kind === 'assumed' && labelling)
    throw new Refusal('unsupported-feature', 'with `decreasing by`, termination cannot be assumed', termination);
  if (!termination || termination.kind === 'measures' || equationsOf(statement).length === 0) return;
  const reason = 'with equations, termination needs a measure that they keep, or else `decreasing by` for all rules';
  throw new Refusal('unsupported-feature', reason, termination);
}

const isAssumed = (lemma: Lemma): lemma is TermLemma & { assumed: true } => lemma.kind === 'terms' && lemma.assumed;

/** Covers every concrete corner of this form: the invariant holds, and both steps are possible. */
export function cornerScene(corner: Pick<Corner, 'ancestor' | 'left' | 'right'>, setting: Setting): Scene {
  const { ancestor, left, right } = corner;
  const enabled = (wing: Wing): Formula =>
    wing.kind === 'equivalent' ? TRUE : enabling(wing, ancestor, setting.statement);
  const facts = [enabled(left), enabled(right)];
  const items = positioned(ancestor);
  return left.kind === 'equivalent' ? Scene.pair(setting, items, facts) : Scene.state(setting, items, facts);
}

const claimOf = (lemma: Lemma): Claim =>
  lemma.kind === 'terms' ? { kind: 'holds', formula: () => lemma.shows } : { kind: 'reaches', lemma };

function lemmaScene(lemma: Lemma, setting: Setting): Scene {
  // Any height is an integer. Saying so makes the prover keep track of heights.
  const isHeight = lemma.induction?.kind === 'call' && lemma.induction.name === 'height';
  const facts = [isHeight ? test('integer', lemma.induction) : TRUE, lemma.where];
  if (lemma.kind === 'terms') return new Scene(setting, { about: 'terms', items: [], facts });
  return Scene.state(setting, positioned(lemma.heads.map(({ pattern }) => pattern)), facts);
}

/** All other goals take `safe` for granted, so this one's scene knows only the invariant. */
function safety(rule: Rule, setting: Setting): Obligation[] {
  const { safe } = meaningOf(rule, setting.statement);
  if (safe === TRUE) return [];
  const heads = freshHeads(rule);
  const items = positioned(heads);
  const effect = { move: onOwnHeads(rule), items, added: [] };
  const claim = (): Formula => instantiate(safe, headValues(rule, heads));
  return [{ sort: 'safe', span: rule.span, effect, subjects: [], scene: Scene.state(setting, items), claim }];
}

function obligationsOf(setting: Setting): Obligation[] {
  const { statement } = setting;
  const { program, termination } = statement;
  const builtins = storedBuiltins(statement);
  const effects = [
    ...[...program.rules, ...equationsOf(statement)].flatMap((rule) => effectsOfRule(rule, statement)),
    ...builtins.map(effectOfBuiltin),
  ];
  const terminating = effects.filter(({ move }) => move.kind === 'exec' || levelOf(move.rule, statement) === 0);
  return [
    ...program.rules.flatMap((rule) => safety(rule, setting)),
    ...effects.flatMap((effect) => preservation(effect, builtins, setting)),
    ...(termination?.kind === 'measures'
      ? measureObligations(termination.measures, termination.span, terminating, setting)
      : []),
    ...(termination?.kind === 'rank' ? rankObligations(termination.ranks, termination.span, terminating, setting) : []),
  ];
}
