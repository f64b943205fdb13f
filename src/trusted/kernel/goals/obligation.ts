import { TRUE } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { memoized } from '../../chr/maps.js';
import type { Span } from '../../chr/span.js';
import { freshRenaming, indicatorOf, mostGeneral, substitute, variablesOf } from '../../chr/term.js';
import type { Callable, Substitution } from '../../chr/term.js';
import { freshId } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import { Scene } from '../scenes/scene.js';
import type { Setting } from '../scenes/scene.js';
import type { Effect } from './effects.js';

/** Something that the theorem needs besides its corners: `claim` holds in every state that `scene` covers. */
export interface Obligation {
  /**
   * `preserve`: a step keeps an invariant clause. `safe`: a rule stays within the model. `decrease`: a rule lowers the
   * measure. `natural`: a measure is a natural number. `bounded`: a measure does not grow under bindings, nor a rank
   * when its bound changes. `unique`: a store holds at most one constraint for a bound.
   */
  readonly sort: 'preserve' | 'safe' | 'decrease' | 'natural' | 'bounded' | 'unique';
  /** The clause, measure or rule that asks for it. */
  readonly span: Span;
  readonly clause?: string;
  readonly effect?: Pick<Effect, 'move' | 'items' | 'added'>;
  /** The items that fill a `forall` clause's heads, or the one that a measure is taken of. */
  readonly subjects: readonly Item[];
  /** What the variables of that clause stand for. */
  readonly values?: Substitution;
  readonly scene: Scene;
  readonly claim: (scene: Scene) => Formula;
}

function newSceneBefore(effect: Effect, others: readonly Item[], setting: Setting, keepsWitnesses: boolean): Scene {
  const { items, fact, created } = effect;
  return new Scene(setting, { about: 'state', items: [...items, ...others], facts: [fact], keepsWitnesses, created });
}

const plainSceneBefore = memoized((setting: Setting) =>
  memoized((effect: Effect) => newSceneBefore(effect, [], setting, false)),
);

/** The state before the step, with some more of its constraints visible. */
export function sceneBefore(effect: Effect, others: readonly Item[], setting: Setting, keepsWitnesses = false): Scene {
  if (others.length === 0 && !keepsWitnesses) return plainSceneBefore(setting)(effect);
  return newSceneBefore(effect, others, setting, keepsWitnesses);
}

/** A constraint of the rest that matches the pattern after the step. A binding can make any constraint match. */
export function bystander(pattern: Callable, effect?: Effect): Item {
  const term = effect?.equations.binds
    ? mostGeneral(indicatorOf(pattern))
    : substitute(pattern, freshRenaming(variablesOf([pattern])));
  return { id: freshId(), term };
}

export type Heading = Pick<Obligation, 'sort' | 'span' | 'clause'> & { readonly effect?: Effect };

/** A claim about some constraints: of the state before a step, or of any state if the heading has none. */
export function obligationOn(heading: Heading, subjects: Item[], setting: Setting, claim: () => Formula): Obligation {
  const scene = heading.effect ? sceneBefore(heading.effect, subjects, setting) : Scene.state(setting, subjects);
  return { ...heading, subjects, scene, claim };
}

export const unlessTrue = (one: Obligation): Obligation[] => (one.claim(one.scene) === TRUE ? [] : [one]);
