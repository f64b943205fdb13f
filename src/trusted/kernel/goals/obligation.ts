import type { Formula } from '../../chr/formula.js';
import type { Span } from '../../chr/span.js';
import type { Substitution } from '../../chr/term.js';
import type { Effect } from './effects.js';
import type { Item } from '../scenes/items.js';
import type { Scene } from '../scenes/scene.js';

/** Something that the theorem needs besides its corners: `claim` holds in every state that `scene` covers. */
export interface Obligation {
  /**
   * `preserve`: a step keeps an invariant clause. `safe`: a rule stays within the model. `decrease`: a rule lowers the
   * measure. `natural`: a measure is a natural number. `bounded`: a measure does not grow under bindings.
   */
  readonly sort: 'preserve' | 'safe' | 'decrease' | 'natural' | 'bounded';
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
