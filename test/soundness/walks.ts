// Random proofs: splits, `obtain` and steps, as far as the kernel accepts them.

import { FALSE, TRUE, variablesIn, visitAtoms } from '../../src/trusted/chr/formula.js';
import type { Formula } from '../../src/trusted/chr/formula.js';
import type { Move } from '../../src/trusted/chr/program.js';
import { roleOf } from '../../src/trusted/chr/statement.js';
import { freshRenaming, indicatorOf, substitute, variablesOf } from '../../src/trusted/chr/term.js';
import type { Callable } from '../../src/trusted/chr/term.js';
import type { Derivation } from '../../src/trusted/kernel/rules/derivation.js';
import type { Goal, Obtained } from '../../src/trusted/kernel/rules/goal.js';
import { freshId, tuplesFor } from '../../src/trusted/kernel/scenes/items.js';
import { Refusal, attempt } from '../../src/trusted/kernel/refusal.js';
import type { Random } from '../support/cases.js';
import { Formulas } from './formulas.js';
import type { RuleLemma } from './lemmas.js';
import type { Flavour } from './programs.js';
import { shuffled } from './tally.js';

/** A derivation from a wing, with each step since the ancestor. A lemma's move is the rule that it stands for. */
export interface Walk {
  readonly derivation: Derivation;
  readonly otherState: boolean;
  readonly steps: readonly { readonly move: Move; readonly derivation: Derivation; readonly lemma?: RuleLemma }[];
}

function movesFrom({ scene, end: { store } }: Derivation): Move[] {
  const { statement } = scene.setting;
  const builtins = store.filter(({ term }) => roleOf(statement, indicatorOf(term)) === 'builtin');
  const firings = statement.program.rules.flatMap((rule) =>
    [
      ...tuplesFor(
        rule.heads.map(({ term }) => term),
        store,
      ),
    ].map((items): Move => ({ kind: 'rule', rule, ids: items.map(({ id }) => id) })),
  );
  return [...builtins.map(({ id }): Move => ({ kind: 'exec', id })), ...firings];
}

/** Up to `limit` walks from one wing. The goals of the steps that were refused go to `obstacles`. */
export function walksFrom(
  goal: Goal,
  side: 'left' | 'right',
  limit: number,
  random: Random,
  obstacles: Formula[],
): Walk[] {
  const accepted = (take: () => Derivation) => {
    const result = attempt(take);
    if (!(result instanceof Refusal)) return result;
    if (result.code === 'incomplete-step') obstacles.push(result.details.goal!);
    return undefined;
  };
  const [derivation, move] = [accepted(() => goal.wing(side)), goal.claim.corner[side]];
  if (!derivation) return [];
  const otherState = move.kind === 'equivalent';
  const walks: Walk[] = [{ derivation, otherState, steps: otherState ? [] : [{ move, derivation }] }];
  const continuations = (from: Walk) =>
    shuffled(movesFrom(from.derivation), random)
      .slice(0, 5)
      .map((next) => ({ from, next }));
  const waiting = continuations(walks[0]!);
  for (let tries = 0; tries < 2 * limit && waiting.length > 0 && walks.length < limit; tries++) {
    const { from, next } = random.chance(0.5) ? waiting.shift()! : waiting.pop()!;
    const lemma = (goal.lemmas.lemmas as RuleLemma[]).find(({ rule }) => rule === next.rule && random.chance(0.6));
    const taken = accepted(() => (lemma ? from.derivation.use(lemma, next.ids) : from.derivation.take(next)));
    if (!taken) continue;
    walks.push({ derivation: taken, otherState, steps: [...from.steps, { move: next, derivation: taken, lemma }] });
    if (from.steps.length < 4) waiting.push(...continuations(walks.at(-1)!));
  }
  return walks;
}

/** One case of a split: most often on something that the kernel could not show, so that more is accepted there. */
export function randomCase(goal: Goal, obstacles: readonly Formula[], flavour: Flavour, random: Random): Goal {
  const variables = variablesOf(goal.scene.items.map(({ term }) => term));
  const isOfScene = (formula: Formula) =>
    variablesIn(formula).every(({ id }) => variables.some((own) => own.id === id));
  const namesAdded = (formula: Formula) => attempt(() => goal.scene.localised(formula)) instanceof Refusal;
  const useful = obstacles.filter((formula) => formula !== FALSE && isOfScene(formula) && !namesAdded(formula));
  const theme = ({ terms: 'open', numbers: 'integers', lists: 'lists' } as const)[flavour];
  const tests = Array.from({ length: 5 }, () => new Formulas(random, variables, theme, 0).atom()).filter(
    ({ kind }) => kind === 'test',
  );
  const formula = useful.length > 0 && random.chance(0.85) ? random.pick(useful) : (tests[0] ?? TRUE);
  return goal.split([{ formula, unknowns: [] }], true)[random.chance(0.8) ? 0 : 1]!.goal;
}

/** The places of a split on which constraints exist. The patterns come from the invariant, so that some are sure to. */
function existenceSplit(goal: Goal, otherState: boolean, random: Random): Obtained[] {
  const patterns: Callable[] = [];
  for (const clause of goal.scene.setting.statement.invariant.clauses)
    if (clause.kind === 'forall')
      visitAtoms(clause.then, (atom) => atom.kind === 'stored' && patterns.push(atom.pattern));
  const known = variablesOf(goal.scene.items.map(({ term }) => term));
  const cases = shuffled(patterns, random)
    .slice(0, 2)
    .map((general) => {
      const own = freshRenaming(variablesOf([general]));
      const values = new Map([...own].map(([id, fresh]) => [id, (random.chance(0.5) && random.pick(known)) || fresh]));
      const pattern = substitute(general, values);
      const variables = variablesOf([pattern]).filter((variable) => [...own.values()].includes(variable));
      return {
        formula: { kind: 'stored', id: freshId(), variables, pattern, where: TRUE } as const,
        unknowns: [],
        otherState,
      };
    });
  return goal.split(cases, false).flatMap(({ places }) => places!);
}

/** The cases of some `obtain`, or some split on what exists, that the kernel allows. */
export function randomObtain(goal: Goal, random: Random): Obtained[] | undefined {
  const { scene } = goal;
  const { counts, clauses } = scene.setting.statement.invariant;
  const otherState = scene.about === 'pair' && random.chance(0.5);
  const required = clauses.flatMap((clause) =>
    clause.kind === 'count'
      ? []
      : [
          ...tuplesFor(
            clause.heads.map(({ pattern }) => pattern),
            scene.itemsOf(otherState),
          ),
        ].map(
          (items) => () =>
            goal.obtainRequired(
              clause,
              items.map(({ id }) => id),
              () => true,
            ),
        ),
  );
  const counted = counts.map(
    ({ pattern }) =>
      () =>
        goal.obtainCounted(pattern, otherState),
  );
  for (const obtain of shuffled(
    [...required, ...counted, () => existenceSplit(goal, otherState, random)],
    random,
  ).slice(0, 8)) {
    const cases = attempt(obtain);
    if (!(cases instanceof Refusal)) return cases;
  }
  return undefined;
}
