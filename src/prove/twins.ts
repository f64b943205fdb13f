// Carries a short proof over from one group of rules to another that is the same but for its names.

import type { Rule } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Corner } from '../trusted/kernel/index.js';
import { printAtom } from '../print/term.js';
import { groupsOf, shapeOf } from './components.js';
import type { DraftStep } from './draft.js';
import type { WrittenEntry } from './entry.js';

interface Place {
  readonly shape: number;
  readonly index: number;
  /** The names of the group's rules, as they are written. */
  readonly names: readonly string[];
}

export class Twins {
  readonly #places = new Map<Rule, Place>();
  readonly #found = new Map<string, { entry: WrittenEntry; names: readonly string[] }>();

  constructor({ program, invariant, equivalence, lemmas }: Statement) {
    // Any of these can tell two groups apart.
    if (invariant.only || invariant.clauses.length > 0 || equivalence || lemmas.length > 0) return;
    const shapes = new Map<string, number>();
    for (const group of groupsOf(program)) {
      const key = shapeOf(group);
      const shape = shapes.get(key) ?? shapes.set(key, shapes.size).size - 1;
      const names = group.rules.map(({ name }) => printAtom(name));
      group.rules.forEach((rule, index) => this.#places.set(rule, { shape, index, names }));
    }
  }

  /** An entry with no `with` and no split speaks only of labels and rules. */
  remember(corner: Corner, entry: WrittenEntry): void {
    const located = entry.naming === undefined && this.#locate(corner);
    if (located) this.#found.set(located.key, { entry, names: located.names });
  }

  recall(corner: Corner): WrittenEntry | undefined {
    const located = this.#locate(corner);
    const twin = located && this.#found.get(located.key);
    if (!twin) return undefined;
    const renamed = (steps: readonly DraftStep[]): DraftStep[] =>
      steps.map(({ name, labels, as }) => ({ name: located.names[twin.names.indexOf(name)] ?? name, labels, as }));
    const { sides, proof } = twin.entry;
    return {
      sides: renamed(sides),
      proof:
        proof.kind === 'joinable'
          ? { kind: 'joinable', left: renamed(proof.left), right: renamed(proof.right) }
          : proof,
    };
  }

  #locate({ left, right }: Corner): { key: string; names: readonly string[] } | undefined {
    if (left.kind !== 'rule' || right.kind !== 'rule') return undefined;
    const first = this.#places.get(left.rule);
    const second = this.#places.get(right.rule);
    if (!first || !second) return undefined;
    return { key: `${first.shape} ${first.index} ${second.index} ${right.ids.join()}`, names: first.names };
  }
}
